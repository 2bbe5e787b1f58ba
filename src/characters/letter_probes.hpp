// The filter for one pattern or a few, in any case: it tests raw bytes, and folds nothing.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "characters/alphabet.hpp"

namespace pawl::detail {

/// While each letter has one of its shortest spellings, each byte of an occurrence lies at a known
/// offset and has one of a few values. A probe tests one offset for those.
///
/// Longer spellings, such as the Kelvin sign for k, are rare. One telltale byte of each is sought
/// beside the probes, and where such a spelling is found, all windows that reach it are candidates.
struct LetterProbes {
  static constexpr std::size_t max_patterns = 16;
  static constexpr std::size_t max_offset = 28;
  /// A search goes up a level, and tests more probes, when candidates come too often.
  static constexpr std::array<std::size_t, 4> count_at_level = {2, 3, 4, 6};

  struct Probe {
    /// For several patterns, which are dealt into eight buckets: by a byte's low nibble, the
    /// buckets that allow it. The cases of most letters share that nibble.
    std::array<std::uint8_t, 16> buckets{};
    /// For one pattern: the bits that all its spellings share here, and their value.
    std::uint8_t mask = 0;
    std::uint8_t value = 0;
    std::uint32_t offset = 0;
  };

  struct LongSpelling {
    std::string bytes;
    std::size_t telltale;  ///< An index in them.
  };

  /// Nothing if the patterns are too many, or their telltales do not fit the table.
  static std::optional<LetterProbes> choose(const ByteList& patterns, const Alphabet& alphabet);

  /// Whether the byte at `at`, if there is one, is the telltale of a long spelling.
  [[nodiscard]] bool has_long_spelling(std::string_view text, std::size_t at) const noexcept {
    if (at >= text.size() || static_cast<char>(telltales[text[at] & 15]) != text[at]) return false;
    return std::ranges::any_of(long_spellings, [&](const LongSpelling& spelling) {
      return at >= spelling.telltale &&
             text.substr(at - spelling.telltale).starts_with(spelling.bytes);
    });
  }

  std::array<Probe, count_at_level.back()> probes;  ///< The most telling first.
  std::array<std::uint8_t, 16> telltales{};         ///< Each at the index of its low nibble.
  std::vector<LongSpelling> long_spellings;
  /// The furthest offset of a probe, or of the telltale of a letter that could displace a probe.
  std::size_t reach = 0;
  std::size_t first_level = 0;
  std::size_t last_level = 0;  ///< Higher ones keep few more candidates away.
  bool single = false;
};

}  // namespace pawl::detail
