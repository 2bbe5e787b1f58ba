// Tells which pattern, if any, starts at a candidate, up to 16 bytes at a step.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <vector>

#include "set/trie.hpp"
#include "words.hpp"

namespace pawl::detail {

/// In place of a pattern's index: only the automaton can tell.
inline constexpr std::uint32_t unsure = no_pattern - 1;

/// A trie whose edges (hops) run to the next place where a pattern ends, or 16 bytes if that is
/// nearer. All the edges lie in one perfect hash table, so a hop takes no branch, and the hops of
/// many candidates overlap in the processor.
struct HopTable {
  static constexpr std::size_t max_step = 16;
  /// Bounds the work that one candidate costs.
  static constexpr std::size_t max_hops = 12;

  using Key = std::array<std::uint64_t, 2>;

  struct alignas(32) Hop {
    /// Hashes differ, and a key and a hash leave one possible parent, so the two name an edge.
    std::uint64_t hash = 0;
    Key key{};
    std::uint32_t pattern = no_pattern;  ///< The longest one so far.
    std::uint8_t length = 0;             ///< Its length.
    std::uint8_t depth = 0;
    std::uint8_t step = 0;  ///< The length of every edge from here; 0 if there is none.
  };

  /// Linear in time, and bounded in memory by a fraction of the trie's. What that leaves out is
  /// `unsure`.
  HopTable(const ByteList& patterns, bool fold);

  /// Reads max_step bytes.
  template <bool Fold>
  static Key key_at(const std::uint8_t* bytes, std::size_t step) noexcept {
    const auto word = [bytes](std::size_t at) {
      return Fold ? ascii_lower_word(load_word(bytes + at)) : load_word(bytes + at);
    };
    return {word(0) & masks[step][0], word(8) & masks[step][1]};
  }

  static std::uint64_t hash_of(const Hop& parent, const Key& key) noexcept {
    return mix(std::rotl(mix(key[0]), 32) + key[1] + parent.hash);
  }

  /// Hash and displace: the top bits choose a bucket, whose multiplier sends its keys to free
  /// slots.
  [[nodiscard]] std::size_t slot_of(std::uint64_t hash) const noexcept {
    return hash * multipliers[hash >> bucket_shift] >> slot_shift;
  }

  [[nodiscard]] std::size_t start_slot() const noexcept { return hops.size() - 2; }
  [[nodiscard]] std::size_t unsure_slot() const noexcept { return hops.size() - 1; }

  std::vector<Hop> hops;
  std::vector<std::uint64_t> multipliers;
  unsigned bucket_shift = 0;
  unsigned slot_shift = 0;

 private:
  static constexpr std::array<Key, max_step + 1> masks = [] {
    std::array<Key, max_step + 1> table{};
    for (std::size_t step = 0; step < table.size(); ++step) {
      table[step] = {low_bits(8 * step), step > 8 ? low_bits(8 * step - 64) : 0};
    }
    return table;
  }();

  bool place(const std::vector<Hop>& tree);
};

}  // namespace pawl::detail
