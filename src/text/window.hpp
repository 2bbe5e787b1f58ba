// The bytes that a search can see at one time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "text/offset_map.hpp"

namespace pawl::detail {

/// A whole text, a chunk of a stream, or the latest part of a folded text.
struct Window {
  /// Bytes that can be read past the end of a `padded` window. Their values mean nothing.
  static constexpr std::size_t padding = 128;

  [[nodiscard]] std::uint64_t end() const noexcept { return base + bytes.size(); }

  [[nodiscard]] std::size_t index(std::uint64_t offset) const noexcept {
    return static_cast<std::size_t>(offset - base);
  }

  /// No match starts or ends inside a unit, such as between the two letters that ß folds to.
  [[nodiscard]] bool is_inside_unit(std::uint64_t offset) const noexcept {
    return units != nullptr && units->is_inside_unit(index(offset));
  }

  std::string_view bytes;
  std::uint64_t base = 0;  ///< The offset of the first byte.
  bool more = false;       ///< Whether more text may follow.
  bool padded = false;
  const OffsetMap* units = nullptr;  ///< Null unless some unit has several characters.
  /// Whether later text may have such units. A pattern can then end first though it holds another.
  bool normalized = false;
  /// Room that the search for a long pattern may use; see set/leftmost_ring.hpp.
  std::span<std::uint32_t> ring{};
};

}  // namespace pawl::detail
