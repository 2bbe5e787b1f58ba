// Tells the longest pattern that starts at a candidate: a hashed trie.
//
// An edge is labelled with the hash of up to 16 bytes, and runs to the next place where a pattern
// ends; with whole words, to the end of the next word. Bytes that all the patterns below a node
// share are passed over, and a pattern that no other shares a node with is a leaf. So most patterns
// cost one edge, and a candidate takes a few hops and then one comparison with the pattern's own
// bytes. A hop has no branch, so the hops of many candidates overlap in the processor.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>

#include "base/table.hpp"
#include "base/words.hpp"
#include "set/byte_matcher.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

struct Verifier {
  static constexpr std::size_t max_step = 16;
  static constexpr std::size_t bucket_size = 5;

  using Key = std::array<std::uint64_t, 2>;

  struct Node {
    std::uint32_t pattern = no_pattern;  ///< The one that ends here, or a leaf's only one.
    std::uint16_t skip = 0;              ///< Bytes to pass over before the next edge.
    std::uint8_t step = 0;  ///< The length of every edge from here; 0 if there is none.
  };

  /// One cache line, with the edges whose hashes lead here or that a full bucket before passed on.
  /// The tags that one search can meet all differ, so a text that spells an edge always follows it.
  struct alignas(64) Bucket {
    std::array<std::uint32_t, bucket_size> tags{};  ///< 0 in a free slot.
    std::array<Node, bucket_size> nodes;
  };

  struct Hasher {
    [[nodiscard]] std::uint64_t operator()(std::uint64_t parent, const Key& key,
                                           std::size_t step) const noexcept {
      return folded_product((folded_product(key[0] ^ parent, first) + step) ^ key[1], second);
    }

    std::uint64_t first;
    std::uint64_t second;
  };

  /// `patterns` is padded, has no empty one, and outlives the verifier. Takes linear time.
  Verifier(const ByteList& patterns, bool fold, const Boundaries& boundaries,
           Duplicates& duplicates);

  /// Reads max_step bytes.
  template <bool Fold>
  static Key key_at(const std::uint8_t* bytes, std::size_t step) noexcept {
    const auto word = [bytes](std::size_t at) {
      return Fold ? ascii_lower_word(load_word(bytes + at)) : load_word(bytes + at);
    };
    return {word(0) & masks[step][0], word(8) & masks[step][1]};
  }

  /// The length of an edge from `at`, for whole words.
  static std::size_t word_step(const Boundaries& boundaries, std::string_view text,
                               std::size_t at) noexcept {
    std::size_t step = 1;
    while (step < max_step && at + step < text.size() &&
           (boundaries.allows(text, at + step) & Boundaries::end) == 0) {
      ++step;
    }
    return step;
  }

  static std::uint32_t tag_of(std::uint64_t hash) noexcept {
    return static_cast<std::uint32_t>(hash) | 1;
  }

  static std::size_t bucket_of(std::uint64_t hash, std::uint64_t bucket_count) noexcept {
    return static_cast<std::size_t>((hash >> 32) * bucket_count >> 32);
  }

  /// The longest other pattern that matches wherever this one does, at the same start.
  [[nodiscard]] std::uint32_t prefix_of(std::uint32_t pattern) const noexcept {
    return prefixes.empty() ? no_pattern : prefixes[pattern];
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept;

  Hasher hasher{};
  Node root;
  std::size_t home_buckets = 0;  ///< Those after them take only what is passed on.
  Table<Bucket> buckets;
  Table<std::uint32_t> prefixes;  ///< Empty if no pattern has one.
  std::size_t with_prefix = 0;    ///< How many patterns have one.
  std::size_t max_hops = 0;

 private:
  static constexpr std::array<Key, max_step + 1> masks = [] {
    std::array<Key, max_step + 1> table{};
    for (std::size_t step = 0; step < table.size(); ++step) {
      table[step] = {low_bits(8 * step), step > 8 ? low_bits(8 * step - 64) : 0};
    }
    return table;
  }();
};

}  // namespace pawl::detail
