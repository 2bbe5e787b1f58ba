// Unicode case and whole words by their definitions. Shares only the data with the library.
#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/naive.hpp"
#include "unicode/tables.hpp"

namespace naive {

struct Options {
  pawl::Case letter_case;
  pawl::Boundary boundary;
};

inline std::string utf8(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  std::string bytes;
  char32_t room = 0x40;
  for (; code >= room; code /= 64, room /= 2)
    bytes.insert(0, 1, static_cast<char>(0x80 + code % 64));
  return static_cast<char>(0x100 - 2 * room + code) + bytes;
}

inline char32_t simple_fold(char32_t code) {
  static const std::map<char32_t, char32_t> folded = [] {
    std::map<char32_t, char32_t> map;
    for (const auto& [from, to] : pawl::detail::unicode::foldings) map[from] = to;
    return map;
  }();
  const auto found = folded.find(code);
  return found == folded.end() ? code : found->second;
}

inline bool is_word(char32_t code) {
  using pawl::detail::unicode::word_bits, pawl::detail::unicode::word_pages;
  if (code >= 256 * word_pages.size()) return false;
  const std::size_t bit = std::size_t{256} * word_pages[code / 256] + code % 256;
  return (word_bits[bit / 64] >> (bit % 64)) % 2 != 0;
}

inline constexpr char32_t first_stray = 0x110000;

/// The character that these very bytes encode, or first_stray.
inline char32_t code_of(std::string_view bytes) {
  char32_t code =
      static_cast<unsigned char>(bytes[0]) % (bytes.size() == 1 ? 128U : 128U >> bytes.size());
  for (const char byte : bytes.substr(1)) code = 64 * code + static_cast<unsigned char>(byte) % 64;
  const bool is_character = code < 0xd800 || (code > 0xdfff && code < first_stray);
  return is_character && utf8(code) == bytes ? code : first_stray;
}

/// A text as folded characters and stray bytes.
struct Characters {
  Characters(std::string_view text, Options options)
      : whole_words(options.boundary == pawl::Boundary::word) {
    while (offsets.back() < text.size()) {
      const std::string_view rest = text.substr(offsets.back());
      std::size_t size = 1;
      while (size <= 4 && code_of(rest.substr(0, size)) == first_stray) ++size;
      const char32_t code = size <= 4 ? code_of(rest.substr(0, size))
                                      : first_stray + static_cast<unsigned char>(rest[0]);
      const bool folds = options.letter_case == pawl::Case::unicode_insensitive ||
                         (options.letter_case == pawl::Case::ascii_insensitive && code < 0x80);
      codes += folds ? simple_fold(code) : code;
      offsets.push_back(offsets.back() + (size <= 4 ? size : 1));
    }
  }

  [[nodiscard]] bool may_start(std::size_t index) const {
    return !whole_words || index == 0 || !is_word(codes[index - 1]);
  }
  [[nodiscard]] bool may_end(std::size_t index) const {
    return !whole_words || index == codes.size() || !is_word(codes[index]);
  }

  bool whole_words;
  std::u32string codes;
  std::vector<std::size_t> offsets = {0};  ///< Of each, and of the end.
};

/// Every occurrence: by its end, the longer first, and equal patterns once.
inline Matches overlapping(std::string_view text, const Words& words, Options options) {
  const Characters all(text, options);
  std::map<std::u32string, std::size_t> distinct;
  for (std::size_t i = 0; i < words.size(); ++i)
    distinct.emplace(Characters(words[i], options).codes, i);
  Matches found;
  for (const auto& [word, index] : distinct) {
    for (std::size_t at = all.codes.find(word); at != pawl::npos;
         at = all.codes.find(word, at + 1)) {
      const std::size_t end = at + word.size();
      if (!all.may_start(at) || !all.may_end(end)) continue;
      found.push_back({all.offsets[at], all.offsets[end] - all.offsets[at], index});
    }
  }
  return by_end(found);
}

/// The size of the text without a last character that is not yet complete.
inline std::size_t uncut_size(std::string_view text) {
  for (std::size_t size = 1; size <= std::min<std::size_t>(3, text.size()); ++size) {
    for (const std::string_view more : {"\x80\x80\x80", "\xa0\x80\x80"}) {
      for (std::size_t added = 1; size + added <= 4; ++added) {
        const std::string whole =
            std::string(text.substr(text.size() - size)).append(more, 0, added);
        if (code_of(whole) != first_stray) return text.size() - size;
      }
    }
  }
  return text.size();
}

/// As first_open for bytes, in a text of complete characters. A whole word at the end is open.
inline std::size_t first_open(std::string_view text, const Words& words, Options options,
                              const Matches& taken) {
  const Characters all(text, options);
  std::vector<std::u32string> sought;
  for (const std::string& word : words) sought.push_back(Characters(word, options).codes);
  auto next = taken.begin();
  std::size_t free_from = 0;
  for (std::size_t at = 0; at < all.codes.size(); ++at) {
    const std::u32string_view tail = std::u32string_view(all.codes).substr(at);
    const auto extends = [&](const std::u32string& word) {
      return word.starts_with(tail) && (all.whole_words || word != tail);
    };
    if (all.offsets[at] < free_from) continue;
    if (all.may_start(at) && std::ranges::any_of(sought, extends)) return all.offsets[at];
    if (next != taken.end() && next->offset == all.offsets[at]) free_from = end_of(*next++);
  }
  return text.size();
}

}  // namespace naive
