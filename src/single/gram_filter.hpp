// The skip for long patterns, which reads only a sample of the text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "words.hpp"

namespace pawl::detail {

/// A hashed set of the pattern's substrings of one length (grams). `stride()` consecutive windows
/// all contain one gram of the text; if the pattern lacks that gram, none of them can match.
class GramFilter {
 public:
  /// A filter with a stride of 0, which is not to be used.
  GramFilter() = default;
  GramFilter(const std::uint8_t* pattern, std::size_t size, bool fold);

  [[nodiscard]] std::size_t stride() const noexcept { return stride_; }
  [[nodiscard]] std::size_t gram_size() const noexcept { return second_word_ + 8; }

  [[nodiscard]] bool may_contain(const std::uint8_t* gram) const noexcept {
    const std::size_t slot = slot_of(gram);
    return ((bits_[slot / 64] >> (slot % 64)) & 1) != 0;
  }

 private:
  // 8 KiB: with the most grams, one in 32 absent ones is taken for present.
  static constexpr int slot_bits = 16;
  static constexpr std::size_t max_stride = 2048;

  [[nodiscard]] std::size_t slot_of(const std::uint8_t* gram) const noexcept {
    const std::uint64_t first = load_word(gram) | fold_bits_;
    const std::uint64_t second = load_word(gram + second_word_) | fold_bits_;
    return mix(first + (second << 3)) >> (64 - slot_bits);
  }

  std::vector<std::uint64_t> bits_;
  std::size_t stride_ = 0;
  std::size_t second_word_ = 0;
  std::uint64_t fold_bits_ = 0;
};

}  // namespace pawl::detail
