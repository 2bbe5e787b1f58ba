// Converts the library's offsets, which count bytes, to Python's: characters of a str, or elements
// of a dtype. Nothing here needs the GIL.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <pawl/match.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "utf8.hpp"
#include "values.hpp"

namespace pawl::python {

/// Converts any offset of a text that comes in chunks, in constant time. For a str it keeps one bit
/// for each byte, which says whether a character starts there.
class Positions {
 public:
  explicit Positions(Kind kind) : kind_(kind) {}

  void add(std::string_view chunk, bool is_ascii) {
    if (kind_ != Kind::str) {
      size_ += chunk.size();
      return;
    }
    while (!chunk.empty()) {
      const auto used = static_cast<std::size_t>(size_ % block_size);
      const std::string_view part = chunk.substr(0, block_size - used);
      if (used == 0) blocks_.push_back({characters_, 0});
      const std::uint64_t starts = is_ascii ? low_bits(part.size()) : starts_in(part);
      blocks_.back().starts |= starts << used;
      characters_ += is_ascii ? part.size() : static_cast<unsigned>(std::popcount(starts));
      size_ += part.size();
      chunk.remove_prefix(part.size());
    }
  }

  /// The bytes added so far.
  [[nodiscard]] std::uint64_t size() const { return size_; }

  [[nodiscard]] std::uint64_t at(std::uint64_t offset) const {
    if (kind_ != Kind::str) return offset / element_size(kind_);
    if (offset == size_) return characters_;
    const Block& block = blocks_[static_cast<std::size_t>(offset / block_size - forgotten_)];
    const std::uint64_t passed = block.starts & ((std::uint64_t{1} << offset % block_size) - 1);
    return block.characters_before + static_cast<unsigned>(std::popcount(passed));
  }

  [[nodiscard]] Match of(const Match& match) const {
    const std::uint64_t begin = at(match.offset);
    return {begin, static_cast<std::size_t>(at(match.offset + match.length) - begin),
            match.pattern};
  }

  /// No later offset is less than this one.
  void forget_before(std::uint64_t offset) {
    if (kind_ != Kind::str || offset / block_size <= forgotten_) return;
    const std::uint64_t unused = offset / block_size - forgotten_;
    if (2 * unused < blocks_.size()) return;  // Erasing moves the rest, so it has to be worth it.
    blocks_.erase(blocks_.begin(), blocks_.begin() + static_cast<std::ptrdiff_t>(unused));
    forgotten_ += unused;
  }

  void reset() { *this = Positions(kind_); }

 private:
  static constexpr std::size_t block_size = 64;

  struct Block {
    std::uint64_t characters_before;
    std::uint64_t starts;
  };

  static std::uint64_t low_bits(std::size_t count) {
    return count == block_size ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
  }

  static std::uint64_t starts_in(std::string_view part) {
    std::uint64_t starts = 0;
    std::size_t i = 0;
    if constexpr (std::endian::native == std::endian::little) {
      for (; i + 8 <= part.size(); i += 8) {
        std::uint64_t word = 0;
        part.copy(reinterpret_cast<char*>(&word), 8, i);
        // The product gathers the low bit of each byte in the top byte.
        const std::uint64_t flags = (~word >> 7U | word >> 6U) & 0x0101010101010101U;
        starts |= (flags * 0x0102040810204080U >> 56U) << i;
      }
    }
    for (; i < part.size(); ++i) starts |= std::uint64_t{starts_character(part[i])} << i;
    return starts;
  }

  Kind kind_;
  std::uint64_t size_ = 0;
  std::uint64_t characters_ = 0;
  std::uint64_t forgotten_ = 0;  // The blocks before blocks_.
  std::vector<Block> blocks_;
};

/// How many characters, elements or bytes these are.
inline std::size_t length_of(std::string_view bytes, Kind kind) {
  return kind == Kind::str ? count_characters(bytes) : bytes.size() / element_size(kind);
}

/// For the matches of one whole text, in order of their ends.
inline void convert_offsets(std::span<Match> matches, std::string_view text, Kind kind) {
  // Long matches may overlap, and then to count each would take quadratic time.
  const auto is_long = [](const Match& match) { return match.length > 128; };
  if (kind != Kind::str || std::ranges::any_of(matches, is_long)) {
    Positions positions(kind);
    for (Match& match : matches) {
      const auto added = static_cast<std::size_t>(positions.size());
      const std::size_t end = static_cast<std::size_t>(match.offset) + match.length;
      positions.add(text.substr(added, end - added), false);
      match = positions.of(match);
    }
    return;
  }
  std::size_t bytes = 0;
  std::size_t characters = 0;
  for (Match& match : matches) {
    const std::size_t end = static_cast<std::size_t>(match.offset) + match.length;
    characters += count_characters(text.substr(bytes, end - bytes));
    bytes = end;
    match.length = count_characters(text.substr(end - match.length, match.length));
    match.offset = characters - match.length;
  }
}

}  // namespace pawl::python
