// The second filter that a set's candidates pass, before the verifier.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>

#include "base/memory.hpp"
#include "base/table.hpp"
#include "base/words.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

/// A prefilter can rely on no more bytes than its shortest pattern has. This filter hashes more: as
/// many as all the patterns have that start as the candidate does, or with whole words the first
/// word, or two if every pattern is a phrase. Its tables are small, so a false candidate costs a
/// fraction of a hop.
class PrefixFilter {
 public:
  static constexpr std::size_t reach = 16;

  /// `patterns` is padded.
  PrefixFilter(const ByteList& patterns, bool fold, const Boundaries& boundaries);

  /// For a set without whole words.
  [[nodiscard]] std::size_t length_at(const std::uint8_t* start) const noexcept {
    return lengths_[length_slot(start)];
  }

  /// For whole words. Bit i of `ends` tells whether a word may end i + 1 bytes on.
  [[nodiscard]] std::size_t length_of_words(std::uint64_t ends) const noexcept {
    return 1 + first_bit((ends & (ends - takes_two_words_)) | std::uint64_t{1} << (reach - 1));
  }

  /// 1 or 0. Reads `reach` bytes.
  [[nodiscard]] std::uint64_t may_match(const std::uint8_t* start,
                                        std::size_t length) const noexcept {
    const std::size_t bit = prefix_bit(start, length);
    return (prefixes_[bit / 64] >> (bit % 64)) & 1;
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept { return heap_size(lengths_, prefixes_); }

 private:
  using Multipliers = std::array<std::uint64_t, 2>;

  static constexpr std::array<Multipliers, reach + 1> by_length = [] {
    std::array<Multipliers, reach + 1> table{};
    for (std::size_t length = 1; length < table.size(); ++length) {
      table[length] = prefix_multipliers(length);
    }
    return table;
  }();

  [[nodiscard]] std::size_t length_slot(const std::uint8_t* start) const noexcept {
    return (load_word(start) | fold_bits_) * length_multiplier_ >> length_shift_;
  }

  [[nodiscard]] std::size_t prefix_bit(const std::uint8_t* start,
                                       std::size_t length) const noexcept {
    const Multipliers& multipliers = by_length[length];
    return ((load_word(start) | fold_bits_) * multipliers[0] +
            (load_word(start + 8) | fold_bits_) * multipliers[1]) >>
           prefix_shift_;
  }

  std::uint64_t fold_bits_;
  std::uint64_t takes_two_words_ = 0;  // 1 or 0.
  std::uint64_t length_multiplier_ = 0;
  unsigned length_shift_ = 63;
  unsigned prefix_shift_;
  Table<std::uint8_t> lengths_;
  Table<std::uint64_t> prefixes_;
};

}  // namespace pawl::detail
