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

inline void restore_first(Probes& probes, const FirstProbes& first,
                          std::uint64_t penalty) noexcept {
  probes.positions[0] = first[0];
  probes.positions[1] = first[1];
  probes.count = first[0] == first[1] ? 1 : 2;
  probes.replacements = 0;
  probes.penalty = penalty;
  probes.controller = {};
}

/// A short text would end before a third probe was learnt, so its search starts with one.
inline void start_over(Probes& probes, const FirstProbes& first, std::size_t text_size) noexcept {
  const bool is_short = probes.count == 0 && text_size <= tuning::short_text;
  restore_first(probes, first, tuning::false_candidate_cost);
  probes.lifetime = is_short ? tuning::short_text : tuning::probe_lifetime;
  probes.gram_controller = {};
  if (is_short && first[2] != first[0] && first[2] != first[1])
    probes.positions[probes.count++] = first[2];
}

/// What came of the candidates in one stretch of text.
struct Outcome {
  std::uint64_t bytes = 0;
  std::uint64_t mismatches = 0;
  std::size_t last_mismatch = 0;  ///< Its position in the pattern.
};

/// Makes the position of a mismatch a probe, or finds that more probes are of no use.
void learn(Probes& probes, const FirstProbes& first, Outcome outcome) noexcept;

inline void review(Probes& probes, const FirstProbes& first, Outcome outcome) noexcept {
  probes.lifetime -= std::min<std::uint64_t>(probes.lifetime, outcome.bytes);
  probes.controller.account(outcome.mismatches * probes.penalty, outcome.bytes);
  if (outcome.mismatches != 0 && probes.controller.has_lost()) learn(probes, first, outcome);
}

}  // namespace pawl::detail
