// Tells the longest pattern that starts at a candidate: a radix trie whose edges lie in one table.
//
// An edge runs to the next place where a pattern ends or two patterns part, for up to 255
// bytes. A hop hashes the text's
// next few bytes, which all the edges from that node have; with whole words, the next word. A
// perfect hash then names the one edge that could follow, and the edge holds its own first 16
// bytes. So most hops read one cache line and take no branch, and those of many candidates overlap.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>

#include "base/table.hpp"
#include "base/words.hpp"
#include "set/byte_matcher.hpp"
#include "set/perfect_hash.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

struct Verifier {
  static constexpr std::size_t max_step = 16;
  static constexpr std::uint32_t root = ~std::uint32_t{0};

  using Key = std::array<std::uint64_t, 2>;

  struct alignas(32) Edge {
    std::array<std::uint8_t, max_step> label{};  ///< In lower case, if the set ignores case.
    std::uint32_t parent = root - 1;             ///< No node has this name, so a free slot fails.
    /// Where the whole label lies in the patterns' bytes. That also names the node that it leads
    /// to.
    std::uint32_t source = 0;
    std::uint32_t pattern = no_pattern;  ///< The one that ends with the label.
    std::uint16_t used = 0;  ///< A bit for each byte of `label` that is part of the label.
    std::uint8_t size = 0;   ///< Of the whole label.
    std::uint8_t step = 0;   ///< How many bytes the next hop hashes; 0 at a leaf.
  };

  struct Hasher {
    [[nodiscard]] std::uint64_t operator()(std::uint32_t parent, const Key& key,
                                           std::size_t step) const noexcept {
      // Both factors depend on the salts, or keys of zeros would collide under every seed.
      return folded_product(key[0] ^ (parent + std::uint64_t{1}) * salts[0], key[1] ^ salts[step]);
    }

    std::array<std::uint64_t, max_step + 1> salts;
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

  /// How many bytes a hop from `at` hashes, for whole words.
  static std::size_t word_step(const Boundaries& boundaries, std::string_view text,
                               std::size_t at) noexcept {
    std::size_t step = 1;
    while (step < max_step && at + step < text.size() &&
           (boundaries.allows(text, at + step) & Boundaries::end) == 0) {
      ++step;
    }
    return step;
  }

  /// The longest other pattern that matches wherever this one does, at the same start.
  [[nodiscard]] std::uint32_t prefix_of(std::uint32_t pattern) const noexcept {
    return prefixes.empty() ? no_pattern : prefixes[pattern];
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept;

  /// By the number of bytes that they keep.
  alignas(16) static constexpr std::array<Key, max_step + 1> masks = [] {
    std::array<Key, max_step + 1> table{};
    for (std::size_t step = 0; step < table.size(); ++step) {
      table[step] = {low_bits(8 * step), step > 8 ? low_bits(8 * step - 64) : 0};
    }
    return table;
  }();

  Hasher hasher{};
  std::size_t first_step = 0;
  PerfectHash places;
  Table<Edge> edges;
  Table<std::uint32_t> prefixes;  ///< Empty if no pattern has one.
  std::size_t with_prefix = 0;    ///< How many patterns have one.
  std::size_t max_hops = 0;
};

}  // namespace pawl::detail
