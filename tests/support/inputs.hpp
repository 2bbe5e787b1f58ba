// Texts and patterns for tests.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace inputs {

/// Every string over the alphabet with a length from `shortest` to `longest`.
inline std::vector<std::string> all_strings(std::string_view alphabet, std::size_t shortest,
                                            std::size_t longest) {
  std::vector<std::string> all = {""};
  for (std::size_t i = 0; all[i].size() < longest; ++i) {
    for (const char letter : alphabet) all.push_back(all[i] + letter);
  }
  std::erase_if(all, [shortest](const std::string& string) { return string.size() < shortest; });
  return all;
}

inline std::string repeated(std::string_view unit, std::size_t size) {
  std::string text;
  while (text.size() < size) text += unit;
  return text.substr(0, size);
}

inline std::string fibonacci(std::size_t size) {
  std::string word = "ab";
  for (std::size_t before = 1; word.size() < size;) {
    word.append(word, 0, std::exchange(before, word.size()));
  }
  return word.substr(0, size);
}

inline std::string thue_morse(std::size_t size) {
  std::string word;
  for (std::size_t i = 0; i < size; ++i) word += std::popcount(i) % 2 == 0 ? 'a' : 'b';
  return word;
}

/// Random input that is rich in matches, near misses and repetition.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {
    using namespace std::string_view_literals;
    constexpr std::string_view alphabets[] = {
        "ab", "abc", "aAbB", "@`[{aAzZ\xe1\xc1", "ACGT", "\0\1\xff\x80"sv, "etaoin shrdluETAOIN\n"};
    alphabet_ = alphabets[below(std::size(alphabets))];
  }

  std::size_t below(std::size_t limit) { return engine_() % limit; }

  /// From 1 to `limit`, with every order of magnitude as likely as another.
  std::size_t size_up_to(std::size_t limit) {
    return 1 + below(std::min(limit, std::size_t{2} << below(std::bit_width(limit))));
  }

  std::string letters(std::size_t size) {
    std::string string(size, '\0');
    for (char& letter : string) letter = alphabet_[below(alphabet_.size())];
    return string;
  }

  std::string pattern(std::size_t longest) {
    const std::size_t size = size_up_to(longest);
    if (below(2) == 0) return letters(size);
    return sometimes_spoilt(repeated(letters(size_up_to(size)), size));
  }

  /// Patterns of which many are parts of others.
  std::vector<std::string> words(std::size_t count, std::size_t shortest, std::size_t longest) {
    std::vector<std::string> words;
    while (words.size() < count) {
      std::string word = words.empty() || below(2) == 0
                             ? pattern(longest)
                             : part_of(words[below(words.size())]) + letters(below(3));
      word += letters(shortest - std::min(shortest, word.size()));
      words.push_back(word);
    }
    return words;
  }

  std::string text(const std::vector<std::string>& words, std::size_t longest) {
    const std::size_t size = size_up_to(longest + 1) - 1;
    const std::size_t gap = size_up_to(longest);
    std::string text;
    while (text.size() < size) {
      const std::string& word = words[below(words.size())];
      const std::size_t kind = below(5);
      if (kind == 0) text += letters(below(gap));
      if (kind == 1) text += std::string(below(gap), '.');
      if (kind == 2) text += sometimes_spoilt(word);
      if (kind == 3) text += word.substr(0, below(word.size()));
      if (kind == 4) text += repeated(part_of(word), below(4 * word.size()));
    }
    return text.substr(0, size);
  }

 private:
  std::string sometimes_spoilt(std::string string) {
    if (below(2) == 0) string[below(string.size())] = letters(1)[0];
    return string;
  }

  std::string part_of(const std::string& word) {
    return word.substr(below(2) * below(word.size()), 1 + below(word.size()));
  }

  std::mt19937_64 engine_;
  std::string_view alphabet_;
};

}  // namespace inputs
