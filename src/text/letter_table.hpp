// The letters of two or three bytes that fold to one character, as most changes outside ASCII are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace pawl::detail {

/// Puts up to three bytes in the place of up to 63.
class Edit {
 public:
  Edit() = default;
  Edit(std::size_t old_size, std::size_t new_size, std::uint32_t bytes) noexcept
      : word_(bytes | static_cast<std::uint32_t>(new_size << 24 | old_size << 26)) {}

  [[nodiscard]] std::size_t old_size() const noexcept { return word_ >> 26; }
  [[nodiscard]] std::size_t new_size() const noexcept { return word_ >> 24 & 3; }
  /// The first is lowest, and those past new_size() mean nothing.
  [[nodiscard]] std::uint32_t bytes() const noexcept { return word_; }

 private:
  std::uint32_t word_;
};

/// Finds a letter by its own bytes, so that it need not be decoded or validated. Eleven bits of
/// its last two bytes name its slot, and a letter whose slot is taken is left out.
class LetterTable {
 public:
  struct Slot {
    std::uint32_t spelling;  ///< The first byte is lowest. 0 in a free slot.
    Edit edit;               ///< It never lengthens the text.
  };

  /// `word` holds the next four bytes of a text.
  static std::size_t index_of(std::uint32_t word) noexcept {
    const std::uint32_t last_two = word >> (word >> 2 & 8);
    return (last_two & 0x1f) | (last_two >> 3 & 0x7e0);
  }

  void add(std::string_view spelling, std::string_view folded) {
    if (spelling.size() < 2 || spelling.size() > 3 || folded.size() > spelling.size()) return;
    slots.resize(2048);
    Slot& slot = slots[index_of(word_of(spelling))];
    if (slot.spelling != 0) return;
    slot = {word_of(spelling), {spelling.size(), folded.size(), word_of(folded)}};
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

}  // namespace pawl::detail
