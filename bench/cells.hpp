// A cell is one piece of work, which several engines do. They must all give the same answer.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "peers.hpp"

using Run = std::function<Answer()>;

/// Runs each in turn.
inline Run all_of(std::vector<Run> searches) {
  return [searches = std::move(searches)] {
    Answer answer{};
    for (const Run& search : searches) answer.add(search());
    return answer;
  };
}

/// Does an engine's set-up, which is not timed, and returns the work that is.
using Prepare = std::function<Run()>;

class Cell {
 public:
  /// `units` is what one run handles: bytes of text, or calls.
  Cell(const std::string& table, const std::string& row, const std::string& column,
       std::size_t units);

  /// Its answer is compared with that of the cell's other engines; a difference ends the program.
  void add(const std::string& engine, Prepare prepare) const;

  /// For work that has an answer of its own kind, such as a bare read.
  void add_uncompared(const std::string& engine, const Prepare& prepare) const;

 private:
  std::string name_;
  std::size_t units_;
  std::shared_ptr<std::optional<Answer>> expected_ = std::make_shared<std::optional<Answer>>();
};

/// A value that is made at first use, so that a filtered run makes only what it needs.
template <class Make>
auto lazy(const Make& make) {
  return [make, value = std::make_shared<std::optional<decltype(make())>>()]() -> const auto& {
    if (!*value) value->emplace(make());
    return **value;
  };
}

/// Whether PAWL_BACKEND=avx2, in which case the peers must not use AVX-512 either.
bool held_to_avx2();

inline const Native& native() { return held_to_avx2() ? native_avx2 : native_best; }

void add_pattern_cells();
void add_one_shot_cells();
void add_stream_cells();
void add_set_cells();
void add_list_cells();
void add_word_cells();
