// Tells whether some bytes could grow into a pattern, for a stream over a set with no automaton.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <string_view>
#include <vector>

namespace pawl::detail {

/// The patterns in sorted order.
class PrefixIndex {
 public:
  /// `patterns` is padded, and outlives the index.
  PrefixIndex(const ByteList& patterns, bool fold);

  /// Whether a pattern starts with these bytes and is longer, or with `or_equal` at least as long.
  /// With `at_character`, one that goes on with a UTF-8 continuation byte does not count.
  [[nodiscard]] bool has_prefix(std::string_view bytes, bool or_equal,
                                bool at_character) const noexcept;

  [[nodiscard]] std::size_t memory_usage() const noexcept;

 private:
  /// Most comparisons need only the first eight bytes, and so no look at the pattern.
  struct Entry {
    std::uint64_t head;
    std::uint32_t pattern;
  };

  [[nodiscard]] std::uint64_t head_of(std::string_view bytes) const noexcept;
  [[nodiscard]] int compare(std::string_view a, std::string_view b) const noexcept;

  const ByteList& patterns_;
  bool fold_;
  std::vector<Entry> entries_;
};

}  // namespace pawl::detail
