// Every option by its definition. Shares only the normalisation of one unit with the library, which
// tests/unicode and the Python tests check on their own. It knows no limit on runs.
#pragma once

#include <algorithm>
#include <map>
#include <pawl/options.hpp>
#include <string>
#include <vector>

#include "support/naive_characters.hpp"
#include "unicode/normalization.hpp"
#include "unicode/properties.hpp"

namespace naive {

namespace unicode = pawl::detail::unicode;

/// A text as the symbols that its units fold to.
class Folded {
 public:
  struct Symbol {
    char32_t code;
    std::size_t start;  ///< Of its unit, as is `end`.
    std::size_t end;
    bool first;  ///< In its unit.
  };

  Folded(std::string_view text, const pawl::Options& options) : options_(options) {
    const Characters all(text, plain);
    for (std::size_t i = 0; i < all.codes.size(); ++i)
      read(all.codes[i], all.offsets[i], all.offsets[i + 1]);
    close();
  }

  [[nodiscard]] std::u32string codes() const {
    std::u32string all;
    for (const Symbol& symbol : symbols) all += symbol.code;
    return all;
  }

  /// Whether a match may start before this symbol, or with `ends` end there.
  [[nodiscard]] bool is_boundary(std::size_t index, bool ends) const {
    if (index < symbols.size() && !symbols[index].first) return false;
    if (options_.boundary == pawl::Boundary::none) return true;
    const auto unspaced = [&](std::size_t at) {
      return at < symbols.size() && options_.boundary == pawl::Boundary::word_by_script &&
             unicode::is_unspaced(symbols[at].code);
    };
    const std::size_t outside = ends ? index : index - 1;
    return unspaced(index) || unspaced(index - 1) || outside >= symbols.size() ||
           !counts_as_word(symbols[outside].code);
  }

  std::vector<Symbol> symbols;

 private:
  static constexpr Options plain = {pawl::Case::sensitive, pawl::Boundary::none};

  [[nodiscard]] bool normalizes() const {
    return options_.normalization != pawl::Normalization::none || options_.ignore_accents;
  }

  [[nodiscard]] unicode::Form form() const {
    return {options_.normalization == pawl::Normalization::nfkc,
            options_.letter_case == pawl::Case::unicode_insensitive, options_.ignore_accents};
  }

  [[nodiscard]] char32_t without_case(char32_t code) const {
    const bool folds = options_.letter_case == pawl::Case::unicode_insensitive ||
                       (options_.letter_case == pawl::Case::ascii_insensitive && code < 0x80);
    return folds ? simple_fold(code) : code;
  }

  [[nodiscard]] char32_t symbol_of(char32_t code) const {
    for (const std::string& equals : options_.equate) {
      std::u32string codes = Characters(equals, plain).codes;
      for (char32_t& each : codes) each = without_case(each);
      if (codes.find(without_case(code)) != pawl::npos) return codes[0];
    }
    return without_case(code);
  }

  [[nodiscard]] bool counts_as_word(char32_t symbol) const {
    return is_word(symbol) ||
           std::ranges::any_of(Characters(options_.word_characters, plain).codes,
                               [&](char32_t code) { return symbol_of(code) == symbol; });
  }

  void read(char32_t code, std::size_t start, std::size_t end) {
    std::u32string parts(1, code);
    if (normalizes() && code < first_stray) {
      parts.resize(unicode::max_decomposition);
      parts.resize(unicode::decompose(code, form(), parts.data()));
    }
    if (parts.empty() || Characters(options_.skip, plain).codes.find(code) != pawl::npos) return;
    const bool space = options_.any_space && parts.size() == 1 && unicode::is_space(parts[0]);
    const bool takes_marks = !unit_.empty() && unit_[0] >= 0x20 && !in_space_;
    const bool joins = space ? in_space_
                             : normalizes() && takes_marks && code < first_stray &&
                                   unicode::attaches(unit_, parts[0]);
    if (!joins) {
      close();
      start_ = start;
    }
    unit_ = space ? U" " : unit_ + parts;
    in_space_ = space;
    end_ = end;
  }

  void close() {
    if (normalizes() && !unit_.empty()) {
      // The library's stand-in for an invalid byte is a surrogate.
      const char32_t first = unit_[0];
      if (first >= first_stray) unit_[0] = 0xdc80;
      unit_.resize(unicode::compose(unit_, form()));
      if (first >= first_stray) unit_[0] = first;
    }
    for (std::size_t i = 0; i < unit_.size(); ++i) {
      symbols.push_back({symbol_of(unit_[i]), start_, end_, i == 0});
    }
    unit_.clear();
  }

  const pawl::Options& options_;
  std::u32string unit_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  bool in_space_ = false;
};

/// Every occurrence: by its end, the longer first, and equal patterns once.
inline Matches folded_matches(std::string_view text, const Words& words,
                              const pawl::Options& options) {
  const Folded all(text, options);
  const std::u32string codes = all.codes();
  std::map<std::u32string, std::size_t> distinct;
  for (std::size_t i = 0; i < words.size(); ++i)
    distinct.emplace(Folded(words[i], options).codes(), i);
  Matches found;
  for (const auto& [word, index] : distinct) {
    for (std::size_t at = codes.find(word); at != pawl::npos; at = codes.find(word, at + 1)) {
      if (!all.is_boundary(at, false) || !all.is_boundary(at + word.size(), true)) continue;
      const std::size_t start = all.symbols[at].start;
      found.push_back({start, all.symbols[at + word.size() - 1].end - start, index});
    }
  }
  return by_end(found);
}

}  // namespace naive
