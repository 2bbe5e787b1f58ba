// A cell is one piece of work, which several engines do. They must all give the same answer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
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

struct Engine {
  std::string name;
  Prepare prepare;
  bool compared;
};

enum class Unit : std::uint8_t { bytes, calls };

struct CellPlan {
  std::string name;  ///< TABLE/ROW/COLUMN
  std::size_t units;
  Unit unit;
  std::vector<Engine> engines;
  std::function<std::size_t()> pattern_bytes;  ///< Set if compiling is measured too.
};

/// Every cell, in the order of running. Dropping one frees what only it used.
std::deque<CellPlan>& planned_cells();

/// Adds a cell to planned_cells(), and engines to that cell.
class Cell {
 public:
  /// `units` is what one run handles: bytes of text, or calls.
  Cell(const std::string& table, const std::string& row, const std::string& column,
       std::size_t units, Unit unit = Unit::bytes)
      : plan_(&planned_cells().emplace_back(
            CellPlan{table + '/' + row + '/' + column, units, unit, {}, {}})) {}

  /// Its answer is compared with that of the cell's other engines; a difference ends the program.
  void add(const std::string& engine, Prepare prepare) const {
    plan_->engines.push_back({engine, std::move(prepare), true});
  }

  /// For work that has an answer of its own kind, such as a bare read.
  void add_uncompared(const std::string& engine, Prepare prepare) const {
    plan_->engines.push_back({engine, std::move(prepare), false});
  }

  /// Also reports the time and memory of each engine's set-up, in the columns "compile" and
  /// "memory". `pattern_bytes` is called first, and must make the inputs that the engines share.
  void measure_compiling(std::function<std::size_t()> pattern_bytes) const {
    plan_->pattern_bytes = std::move(pattern_bytes);
  }

 private:
  CellPlan* plan_;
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
void add_keyword_cells();
void add_line_cells();
void add_searcher_cells();
void add_folding_cells();
void add_signature_cells();
void add_tally_cells();
void add_sweep_cells();
