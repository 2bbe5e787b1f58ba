// What the command's fuzzers share: a check, and input that arrives in small reads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <iostream>
#include <span>
#include <string>
#include <string_view>

#include "input/source.hpp"

inline void require(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "does not hold: " << claim << '\n';
  std::abort();
}

class Trickle final : public pawl::cli::Source {
 public:
  Trickle(std::string_view bytes, std::size_t step, bool* noted = nullptr)
      : bytes_(bytes), step_(step), noted_(noted) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t count = bytes_.copy(room.data(), std::min(step_, room.size()));
    bytes_.remove_prefix(count);
    return count;
  }

  void note(const std::string& /*text*/) override {
    if (noted_ != nullptr) *noted_ = true;
  }

 private:
  std::string_view bytes_;
  std::size_t step_;
  bool* noted_;
};

/// What was read stays in `text` if `source` throws.
inline void read_all(pawl::cli::Source& source, std::size_t step, std::string& text) {
  std::string room(step, '\0');
  while (const std::size_t count = source.read(room)) text.append(room, 0, count);
}
