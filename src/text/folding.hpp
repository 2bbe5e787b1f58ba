// What each character folds to under some Options, for one set of patterns.
//
// Folding makes all equal spellings of a text the same bytes, so that the byte engines can search
// it. A unit (a character, with its combining marks under normalisation) is decomposed, stripped of
// accents and composed again. Then each character becomes the representative of its class: the
// characters that case and `equate` make equal. Only classes that the patterns use are built.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <pawl/detail/byte_list.hpp>
#include <pawl/options.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/kernels.hpp"
#include "unicode/normalization.hpp"
#include "unicode/utf8.hpp"

namespace pawl::detail {

class Folding {
 public:
  /// More skipped characters in a row, or more characters in one unit, end a match in progress.
  static constexpr std::size_t max_run = 255;

  /// The most that find_changes takes at once.
  static constexpr std::size_t piece_size = 4096;

  enum class Kind : std::uint8_t {
    same,     ///< It stays as it is.
    mapped,   ///< It becomes one other character.
    skipped,  ///< It becomes nothing.
    space,    ///< White space, where any run equals any other.
    complex,  ///< It may join the unit before it or become several characters; or it has no entry.
  };

  struct alignas(8) Entry {
    std::array<char, 4> bytes{};  ///< For `mapped`.
    std::uint8_t size = 0;
    Kind kind = Kind::same;
  };

  /// Throws std::invalid_argument for options that contradict each other.
  Folding(const Options& options, const ByteList& patterns);

  /// If so, the text needs no folding beyond what the byte engines do for ASCII's letters.
  [[nodiscard]] bool is_identity() const noexcept { return identity_; }

  /// Whether the byte engines have to equate the cases of ASCII's letters, which folding leaves.
  [[nodiscard]] bool ignores_ascii_case() const noexcept { return ascii_case_; }

  /// Whether each character folds to exactly one, and the patterns are valid text.
  [[nodiscard]] bool is_one_to_one() const noexcept { return !has_gaps() && !filter_.all_high; }

  [[nodiscard]] bool has_gaps() const noexcept { return normalizes_ || any_space_ || skips_; }
  [[nodiscard]] bool normalizes() const noexcept { return normalizes_; }
  [[nodiscard]] bool any_space() const noexcept { return any_space_; }
  [[nodiscard]] bool reads_utf8() const noexcept { return utf8_; }
  [[nodiscard]] unicode::Form form() const noexcept { return form_; }

  /// If so, an invalid byte folds to the three bytes of its surrogate. No valid text has those, so
  /// it cannot match part of a character, or form one with a later byte.
  [[nodiscard]] bool encodes_invalid() const noexcept { return filter_.all_high; }

  [[nodiscard]] const Entry& entry(char32_t code) const noexcept {
    // The last page has no entries of its own.
    const std::size_t page = std::min<std::size_t>(code / page_size, pages_.size() - 1);
    return entries_[pages_[page] * page_size + code % page_size];
  }

  /// The same without the table, which has only the common characters if it normalises. Gives
  /// `complex` only where one entry cannot tell the result.
  [[nodiscard]] Entry work_out(char32_t code) const noexcept;

  /// Of a character that is normalised already.
  [[nodiscard]] char32_t representative(char32_t code) const noexcept;

  /// See TextKernels.
  std::size_t find_changes(std::string_view text, std::size_t size,
                           std::uint16_t* starts) const noexcept {
    return kernels_->find_changes(filter_, reinterpret_cast<const std::uint8_t*>(text.data()), size,
                                  text.size(), starts);
  }
  std::size_t fold_in_bulk(std::span<const std::uint16_t> starts, FoldJob& job) const noexcept {
    return kernels_->fold_in_bulk(filter_, letters_, starts, job);
  }

  /// True only if folding leaves the text as it is.
  [[nodiscard]] bool leaves_alone(std::string_view text) const noexcept;

  /// The ways to write a representative, the shortest first.
  [[nodiscard]] std::vector<std::string> spellings(char32_t code) const;

  /// The most bytes of text that can fold to these.
  [[nodiscard]] std::size_t longest_spelling(std::string_view folded) const noexcept;

  /// The characters that are word characters only by `word_characters`, or because one that they
  /// equal is.
  [[nodiscard]] std::u32string extra_words(const Options& options) const;

  [[nodiscard]] std::size_t memory_usage() const noexcept;

 private:
  static constexpr std::size_t page_size = 128;

  [[nodiscard]] std::u32string normalized(char32_t code) const;
  [[nodiscard]] std::u32string characters_of(std::string_view text, const char* option) const;
  [[nodiscard]] std::u32string cases_of(char32_t code, const Options& options) const;
  [[nodiscard]] std::u32string used_by(const ByteList& patterns) const;
  void join(const std::u32string& equals);
  void build_classes(const Options& options, const std::u32string& used);
  void build_entries();
  void build_letters();
  void add_entries_near(char32_t code);
  [[nodiscard]] Entry entry_for(char32_t code, char32_t normal) const noexcept;

  const TextKernels* kernels_;
  unicode::Form form_;
  bool normalizes_;
  bool any_space_;
  bool utf8_;
  bool skips_ = false;
  bool ascii_case_ = false;
  bool identity_ = false;
  std::size_t longest_skipped_ = 0;
  std::u32string skipped_;                      // Sorted.
  std::map<char32_t, std::u32string> classes_;  // By representative, where there are several.
  std::map<char32_t, char32_t> representatives_;
  std::vector<std::uint16_t> pages_;
  std::vector<Entry> entries_;  // Page 0 serves the characters that have none.
  LetterTable letters_;
  ChangeFilter filter_;
};

}  // namespace pawl::detail
