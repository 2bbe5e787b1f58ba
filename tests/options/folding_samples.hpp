// Options, patterns and texts that bring the rules of folding together. The fuzzer shares them.
#pragma once

#include <array>
#include <pawl/options.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/every_search.hpp"
#include "support/naive_folding.hpp"

namespace inputs {

/// `below(n)` gives a number less than n.
template <class Below>
pawl::Options folding_options(Below below) {
  const auto sometimes = [&] { return below(3) == 0; };
  pawl::Options options = {.letter_case = static_cast<pawl::Case>(below(3)),
                           .boundary = static_cast<pawl::Boundary>(below(2) * (1 + below(2))),
                           .normalization = static_cast<pawl::Normalization>(below(3)),
                           .ignore_accents = sometimes(),
                           .any_space = sometimes(),
                           .skip = sometimes() ? "\n\u2027" : ""};
  // With no option that reads characters, a search is of bytes, which the naive one here is not.
  const bool reads_bytes = options.letter_case != pawl::Case::unicode_insensitive &&
                           options.normalization == pawl::Normalization::none && !options.any_space;
  if (reads_bytes || sometimes()) options.equate = {"'\u2019", "bx"};
  if (options.boundary != pawl::Boundary::none && sometimes()) options.word_characters = "-'";
  return options;
}

/// Writes each of a few distinct bytes as one of a group of spellings, which some options equate.
class FoldingSpelling {
 public:
  template <class Below>
  explicit FoldingSpelling(Below below) {
    for (std::size_t& group : group_of_) group = below(groups.size());
  }

  template <class Below>
  std::string operator()(std::string_view plain, Below below) const {
    std::string text;
    std::size_t run = 0;
    for (const char byte : plain) {
      const std::size_t group = group_of_[static_cast<unsigned char>(byte) % group_of_.size()];
      text += groups[group][below(2) * below(groups[group].size())];
      if (below(16) == 0) text += '\n';
      // The naive search knows no limit on runs of marks, spaces and skipped characters.
      run = group < first_letter ? run + 1 : 0;
      if (run % 40 == 39) text += 'q';
    }
    return text;
  }

 private:
  static constexpr std::size_t first_letter = 3;
  static constexpr std::array<std::array<std::string_view, 4>, 16> groups = {{
      {" ", "\t", "\u00a0", " \r"},
      {"\u0301", "\u0323\u0301", "\u0301\u0323", "\u0308"},
      {"\u2027", "\n", "\u00ad", "\u200d"},
      {"a", "A", "\uff41", "\u00aa"},
      {"\u00e9", "e\u0301", "E\u0301", "e"},
      {"\u1ec7", "e\u0323\u0302", "\u00ea\u0323", "\u1ec6"},
      {"s", "S", "\u017f", "\u00df"},
      {"ss", "\u00df", "\u1e9e", "s"},
      {"f", "\ufb00", "\ufb01", "i"},
      {"\uac00", "\u1100\u1161", "\uac01", "\u1161\u11a8"},
      {"\u0435", "\u0451", "\u0401", "\u0439"},
      {"'", "\u2019", "-", "."},
      {"b", "x", "X", "q\u0301"},
      {"\u6771", "\u304c", "\u304b\u3099", "\uff76\uff9e"},
      {"\xc3", "\xa9", "\xff", "\xe2\x84"},
      {"k", "K", "\u212a", "\u0142"},
  }};

  std::array<std::size_t, 7> group_of_{};
};

}  // namespace inputs

namespace differences {

inline std::string of_folding(std::string_view text, naive::Words words,
                              const pawl::Options& options, const Chunking& chunking) {
  for (std::string& word : words) {
    if (naive::Folded(word, options).symbols.empty()) word += 'a';
  }
  const Matches all = naive::folded_matches(text, words, options);
  if (words.size() == 1) {
    const pawl::Pattern pattern(words[0], options);
    if (pattern.rfind(text) != (all.empty() ? pawl::npos : all.back().offset)) return "rfind";
  }
  return of_every_search(pawl::PatternSet(words, options), text, all, chunking);
}

}  // namespace differences
