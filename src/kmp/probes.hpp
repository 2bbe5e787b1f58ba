// Chooses the pattern positions that the prefilter tests, and revises the choice as it learns.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "base/tuning.hpp"
#include "kmp/cursor.hpp"

namespace pawl::detail {

using FirstProbes = std::array<std::uint32_t, 3>;

/// The positions of bytes that are likely to be rare in a text, the best first. They repeat only if
/// the pattern is too short. Requires size > 0.
FirstProbes rarest_positions(const std::uint8_t* pattern, std::size_t size) noexcept;

inline void restore_first(Probes& probes, const FirstProbes& first, std::int64_t penalty) noexcept {
  probes.positions[0] = first[0];
  probes.positions[1] = first[1];
  probes.count = first[0] == first[1] ? 1 : 2;
  probes.replacements = 0;
  probes.penalty = penalty;
  probes.debt = 0;
}

inline void start_over(Probes& probes, const FirstProbes& first) noexcept {
  restore_first(probes, first, tuning::false_candidate_cost);
  probes.lifetime = tuning::probe_lifetime;
  probes.gram_debt = 0;
}

/// What came of the candidates in one stretch of text.
struct Outcome {
  std::int64_t bytes = 0;
  std::int64_t mismatches = 0;
  std::size_t last_mismatch = 0;  ///< Its position in the pattern.
};

/// Makes the position of a mismatch a probe, or finds that more probes are of no use.
void learn(Probes& probes, const FirstProbes& first, Outcome outcome) noexcept;

inline void review(Probes& probes, const FirstProbes& first, Outcome outcome) noexcept {
  probes.lifetime -= outcome.bytes;
  probes.debt =
      std::max<std::int64_t>(probes.debt + outcome.mismatches * probes.penalty - outcome.bytes, 0);
  if (outcome.mismatches != 0 && probes.debt > tuning::patience * tuning::false_candidate_cost)
    learn(probes, first, outcome);
}

}  // namespace pawl::detail
