// Chooses the pattern positions that the vector skip tests, and revises the choice as it learns.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/cursor.hpp>

namespace pawl::detail {

using FirstProbes = std::array<std::uint32_t, 3>;

/// The positions of bytes that are likely to be rare in a text, the best first. They repeat only if
/// the pattern is too short. Requires size > 0.
FirstProbes rarest_positions(const std::uint8_t* pattern, std::size_t size) noexcept;

/// One false candidate takes about as long as testing one more probe on this many bytes.
inline constexpr std::int64_t false_candidate_cost = 2048;

/// How many false candidates too many count as a trait of the text, and no longer as bad luck.
inline constexpr std::int64_t patience = 6;

/// How many probes may be replaced, when all are in use, before the search settles for less.
inline constexpr std::uint32_t most_replacements = 6;

/// Texts change, so what was learnt is dropped after this many bytes. Learning it again costs a
/// few dozen false candidates.
inline constexpr std::int64_t probe_lifetime = std::int64_t{1} << 20;

inline void restore_first(Probes& probes, const FirstProbes& first, std::int64_t penalty) noexcept {
  probes.positions[0] = first[0];
  probes.positions[1] = first[1];
  probes.count = first[0] == first[1] ? 1 : 2;
  probes.replacements = 0;
  probes.penalty = penalty;
  probes.debt = 0;
}

inline void start_over(Probes& probes, const FirstProbes& first) noexcept {
  restore_first(probes, first, false_candidate_cost);
  probes.lifetime = probe_lifetime;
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
  if (outcome.mismatches != 0 && probes.debt > patience * false_candidate_cost)
    learn(probes, first, outcome);
}

}  // namespace pawl::detail
