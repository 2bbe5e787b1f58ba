// Chooses the prefilters for a set, by what each is likely to cost.
#pragma once

#include <array>
#include <cstddef>
#include <pawl/detail/byte_list.hpp>
#include <string_view>
#include <vector>

namespace pawl::detail {

/// The prefilters see no further than this into a pattern.
inline constexpr std::size_t filtered_length = 48;

/// The patterns of some lengths, which one prefilter serves. That can rely only on what its
/// shortest pattern has, so a few short patterns may be worth a band of their own.
struct Band {
  [[nodiscard]] bool holds(std::string_view pattern) const noexcept {
    return pattern.size() >= shortest && pattern.size() <= longest;
  }

  std::size_t shortest = 0;  ///< At most filtered_length.
  std::size_t longest = 0;
  std::size_t count = 0;

  std::size_t stride = 0;  ///< Of a QGramFilter; 0 for a Teddy.
  std::size_t bytes = 0;   ///< The length of a gram, or the number of probes.
  bool wide = false;       ///< See QGramFilter.
  unsigned table_bits = 0;
  double cost = 0;  ///< In cycles per byte of text.
};

/// One or two bands, that hold every pattern between them. None for an empty set.
std::vector<Band> plan_bands(const ByteList& patterns, bool has_shuffle);

/// For each position in the band's shortest pattern, how much of the text its bytes there are
/// likely to let through, in no particular unit.
using Leaks = std::array<double, filtered_length>;
Leaks leaks_of(const ByteList& patterns, const Band& band);

}  // namespace pawl::detail
