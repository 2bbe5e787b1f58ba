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

/// The debt at which false candidates count as a trait of the text, and no longer as bad luck.
inline constexpr std::int64_t debt_limit = 6 * false_candidate_cost;

/// Texts change, so what was learnt is dropped after this many bytes. Learning it again costs a
/// few dozen false candidates.
inline constexpr std::int64_t probe_lifetime = std::int64_t{1} << 20;

inline void start_over(Probes& probes, const FirstProbes& first) noexcept {
  probes.positions[0] = first[0];
  probes.positions[1] = first[1];
  probes.count = first[0] == first[1] ? 1 : 2;
  probes.lifetime = probe_lifetime;
  probes.debt = 0;
  probes.gram_debt = 0;
}

/// Adds the position of a mismatch, which no probe covers or it would not have been a candidate.
/// With no room left, probes take turns to be replaced.
inline void learn(Probes& probes, std::size_t position) noexcept {
  const auto* const first = probes.positions.data();
  if (std::find(first, first + probes.count, position) != first + probes.count) return;
  const std::size_t slot =
      probes.count < Probes::capacity ? probes.count++ : probes.lessons++ % Probes::capacity;
  probes.positions[slot] = static_cast<std::uint32_t>(position);
  probes.debt = 0;
}

}  // namespace pawl::detail
