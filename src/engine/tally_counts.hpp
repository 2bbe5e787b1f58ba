// The counters behind PatternSet::tally and Tally.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "engine/engine.hpp"

namespace pawl::detail {

class TallyCounts {
 public:
  explicit TallyCounts(const Engine& engine) : own_(engine.size()), with_suffixes_(engine.size()) {}

  [[nodiscard]] MatchTally sink() noexcept { return {own_.data(), with_suffixes_.data()}; }

  /// One count for each pattern.
  [[nodiscard]] std::vector<std::uint64_t> total(const Engine& engine) && {
    if (const ByteMatcher* const matcher = engine.matcher()) {
      matcher->add_suffixes(with_suffixes_, own_);
      for (const auto& [pattern, first] : matcher->duplicates) own_[pattern] = own_[first];
    }
    return std::move(own_);
  }

 private:
  std::vector<std::uint64_t> own_;
  std::vector<std::uint64_t> with_suffixes_;
};

}  // namespace pawl::detail
