// The letters of two or three bytes that fold to one character, as most changes outside ASCII are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "text/offset_map.hpp"

namespace pawl::detail {

/// Finds a letter by its own bytes, so that it need not be decoded or validated. The low 11 bits of
/// its code point name its slot, and a letter whose slot is taken is left out.
class LetterTable {
 public:
  struct Slot {
    /// The first byte is lowest. A free slot has bytes that lead to another, so none equal them.
    std::uint32_t spelling;
    /// What it folds to, which is no longer, under a top byte that gives both sizes.
    std::uint32_t folded;
  };

  static std::size_t spelt_size(std::uint32_t folded) noexcept { return folded >> 28; }
  static std::size_t folded_size(std::uint32_t folded) noexcept { return folded >> 24 & 15; }

  /// `word` holds the next four bytes of a text.
  static std::size_t index_of(std::uint32_t word) noexcept {
    const std::uint32_t last_two = word >> (word >> 2 & 8);
    return (last_two & 0x1f) | (last_two >> 3 & 0x7e0);
  }

  void add(std::string_view spelling, std::string_view folded) {
    if (spelling.size() < 2 || spelling.size() > 3 || folded.size() > spelling.size()) return;
    if (slots.empty()) {
      slots.assign(2048, {0, 0});
      slots[0].spelling = 1;
    }
    Slot& slot = slots[index_of(word_of(spelling))];
    if (slot.spelling > 1) return;
    const auto sizes = static_cast<std::uint32_t>(spelling.size() << 4 | folded.size());
    slot = {word_of(spelling), word_of(folded) | sizes << 24};
  }

  std::vector<Slot> slots;  ///< Empty if there is no such letter.

 private:
  static std::uint32_t word_of(std::string_view bytes) noexcept {
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
      word |= std::uint32_t{static_cast<std::uint8_t>(bytes[i])} << (8 * i);
    return word;
  }
};

/// One call of TextKernels::fold_letters, which moves each of the last three members on.
struct LetterJob {
  static constexpr std::size_t max_letters = 128;

  std::string_view text;
  std::uint64_t offset;  ///< Of the text.
  char* window;          ///< A block more than is needed may be written.

  std::size_t read;           ///< Bytes of the text that have been folded.
  std::size_t written;        ///< The size of the window.
  OffsetMap::Anchor* anchor;  ///< The first free one.
};

}  // namespace pawl::detail
