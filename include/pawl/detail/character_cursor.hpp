// Where a search over characters stands.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace pawl::detail {

/// The low bits of the text offset at each of the last symbols that the automaton read. It is a
/// ring, which lies in place until a partial match outgrows it.
class Trail {
 public:
  /// The offset as it was `symbols` ago. Requires symbols < capacity().
  [[nodiscard]] std::uint32_t back(std::uint32_t symbols) const noexcept {
    return (far_.empty() ? near_.data() : far_.data())[(count_ - symbols) & mask_];
  }

  /// Records that `symbols` more have led to `offset`.
  void push(std::uint32_t symbols, std::uint64_t offset) noexcept {
    count_ += symbols;
    (far_.empty() ? near_.data() : far_.data())[count_ & mask_] =
        static_cast<std::uint32_t>(offset);
  }

  [[nodiscard]] std::uint32_t capacity() const noexcept { return mask_ + 1; }

  /// Doubles the capacity.
  void grow() {
    const std::uint32_t mask = 2 * mask_ + 1;
    std::vector<std::uint32_t> ring(std::size_t{mask} + 1);
    for (std::uint32_t ago = 0; ago <= mask_; ++ago) ring[(count_ - ago) & mask] = back(ago);
    far_.swap(ring);
    mask_ = mask;
  }

 private:
  static constexpr std::uint32_t near_size = 128;

  std::uint32_t count_ = 0;
  std::uint32_t mask_ = near_size - 1;
  std::vector<std::uint32_t> far_;
  std::array<std::uint32_t, near_size> near_{};
};

/// The characters before `position`, less those that are cut, spell the trie node `node`.
struct CharacterState {
  std::size_t position = 0;
  std::uint32_t node = 0;
  std::uint32_t unreported = 0;  ///< Where to resume among the matches that `node` owes.
  bool owes_end = true;          ///< Whether the mark for an end may still be read here.
  bool owes_start = true;        ///< Whether the mark for a start is still to be read here.
  std::uint8_t cut_size = 0;
  std::uint8_t foreign = 0;    ///< How many of the cut bytes came before the text.
  std::array<char, 3> cut{};   ///< The start of a character that the last chunk ended in.
  bool trail_may_grow = true;  ///< If not, a match that outgrows it is read back in the text.
};

struct CharacterCursor {
  CharacterState state;
  Trail trail;
};

/// The cursor of a range. A search over bytes never sets up the second part.
template <class ByteCursor>
struct RangeCursor {
  ByteCursor bytes;
  std::optional<CharacterCursor> characters;
};

}  // namespace pawl::detail
