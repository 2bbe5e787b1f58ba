// Turns a fuzzer's bytes into patterns and a text that is likely to hold them.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <string>
#include <vector>

#include "support/differences.hpp"

struct FuzzInput {
  FuzzInput(FuzzedDataProvider& data, std::size_t most_words, std::size_t longest_word)
      : letter_case(data.ConsumeBool() ? pawl::Case::sensitive : pawl::Case::ascii_insensitive),
        // Keeping few bits of each byte makes for a small alphabet, and so for many matches.
        kept_bits_(data.PickValueInArray<unsigned>({0x01, 0x03, 0x23, 0xff})) {
    words.resize(data.ConsumeIntegralInRange<std::size_t>(1, most_words));
    for (std::string& word : words) word = letters(data, longest_word) + 'a';
    std::string built;
    while (data.remaining_bytes() != 0 && built.size() < 5000) {
      const std::string& word =
          words[data.ConsumeIntegralInRange<std::size_t>(0, words.size() - 1)];
      built += word.substr(0, data.ConsumeIntegralInRange<std::size_t>(0, 2 * word.size()));
      built += letters(data, 20);
    }
    buffer_.assign(built.begin(), built.end());
  }

  /// Fills its allocation exactly, so the sanitizer sees any read outside it.
  [[nodiscard]] std::string_view text() const { return {buffer_.data(), buffer_.size()}; }

  pawl::Case letter_case;
  naive::Words words;

 private:
  std::string letters(FuzzedDataProvider& data, std::size_t most) const {
    std::string string =
        data.ConsumeBytesAsString(data.ConsumeIntegralInRange<std::size_t>(0, most));
    for (char& letter : string) letter = static_cast<char>('a' ^ (letter & kept_bits_));
    return string;
  }

  unsigned kept_bits_;
  std::vector<char> buffer_;
};

/// Any number of small choices, drawn in turn from 32 of the fuzzer's bytes.
class Choices {
 public:
  explicit Choices(FuzzedDataProvider& data) : bytes_(data.ConsumeBytesAsString(32) + '\0') {}

  /// A number less than `limit`.
  std::size_t operator()(std::size_t limit) {
    return static_cast<unsigned char>(bytes_[turn_++ % bytes_.size()]) % limit;
  }

 private:
  std::string bytes_;
  std::size_t turn_ = 0;
};

inline void require_no(const std::string& difference) {
  if (difference.empty()) return;
  std::fprintf(stderr, "differs from the naive search: %s\n", difference.c_str());
  std::abort();
}
