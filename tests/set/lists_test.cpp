// Sets of the shapes that take each of the engine's paths, against a naive search.
#include <gtest/gtest.h>

#include <pawl/pawl.hpp>

#include "support/allocations.hpp"
#include "support/differences.hpp"
#include "support/inputs.hpp"
#include "support/pages.hpp"

namespace {

using inputs::Random;
using naive::Words;

std::string drawn(Random& random, std::string_view alphabet, std::size_t size) {
  std::string string(size, '\0');
  for (char& letter : string) letter = alphabet[random.below(alphabet.size())];
  return string;
}

std::string every_byte() {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) bytes += char(byte);
  return bytes;
}

/// The words, whole and with one byte changed, between gaps.
std::string text_of(Random& random, const Words& words, std::size_t size, std::size_t gap) {
  std::string text;
  while (text.size() < size) {
    std::string word = words[random.below(words.size())];
    if (random.below(2) == 0) word[random.below(word.size())] ^= random.below(2) == 0 ? 1 : 0x20;
    text += word + std::string(random.below(gap + 1), ' ');
  }
  return text;
}

void expect_right(std::string_view text, const Words& words, pawl::Case letter_case) {
  ASSERT_EQ(differences::of_set(text, words, letter_case), "");
  ASSERT_EQ(differences::of_streams(text, words, letter_case, {1500, 1, 70, 9000}, false), "");
}

TEST(Lists, OfEveryStrideWithAndWithoutAShortPattern) {
  Random random(1);
  GuardedPages pages(4000);
  std::size_t turn = 0;
  for (const std::size_t shortest : {3U, 6U, 11U, 15U, 23U, 31U, 48U, 200U}) {
    for (const std::size_t count : {3U, 20U, 150U}) {
      for (const std::string_view alphabet : {"ACGT", "0123456789abcdefXYZ@`[{"}) {
        SCOPED_TRACE(testing::Message() << count << " of " << shortest << " from " << alphabet);
        const std::string start = drawn(random, alphabet, ++turn % 2 * 2 * shortest / 3);
        Words words;
        while (words.size() < count) {
          words.push_back(start +
                          drawn(random, alphabet, shortest - start.size() + random.below(9)));
        }
        if (turn % 3 == 0) words.emplace_back("#!");
        expect_right(pages.put_last(text_of(random, words, 3000, 40)), words,
                     turn % 5 < 2 ? pawl::Case::ascii_insensitive : pawl::Case::sensitive);
      }
    }
  }
}

TEST(Lists, InShortStringsOfEverySize) {
  Random random(2);
  GuardedPages pages(300);
  for (const Words& words : {Words{"cat", "horse", "dog"}, Words{std::string(50, '\0'), "\1\2"},
                             Words{"https://example.org/a/long/way/down/one",
                                   "https://example.org/a/long/way/down/two/more"}}) {
    for (std::size_t size = 0; size <= 200; ++size) {
      const std::string text = text_of(random, words, 300, 3);
      ASSERT_EQ(differences::of_set(pages.put_first(text.substr(0, size)), words), "") << size;
      ASSERT_EQ(differences::of_set(pages.put_last(text.substr(text.size() - size)), words), "");
    }
  }
}

TEST(Lists, ThatStartWithRunsInTextOfRuns) {
  Random random(5);
  for (const char filler : {' ', '\0', 'a'}) {
    Words words = {"bA"};
    while (words.size() < 30)
      words.push_back(std::string(random.below(70), filler) + drawn(random, "bc", 3));
    std::string text;
    while (text.size() < 12000)
      text += std::string(random.below(200), filler) + drawn(random, "Abc", 4);
    expect_right(text, words, pawl::Case::ascii_insensitive);
    words.emplace_back(40, filler);
    expect_right(text, words, pawl::Case::sensitive);
  }
}

// The automaton reads only what comes before such an end, and must lose no match that it holds.
TEST(Lists, ThatStartWithRunsAndEndRarely) {
  Random random(6);
  Words words = {"ca", "cab ", "b  x"};
  while (words.size() < 20)
    words.push_back(std::string(9 + random.below(60), ' ') +
                    drawn(random, "abc", 1 + random.below(12)));
  std::string text;
  while (text.size() < 40000) {
    text += std::string(random.below(200), ' ');
    text += random.below(12) == 0 ? words[random.below(words.size())] : drawn(random, "xyz", 4);
  }
  expect_right(text, words, pawl::Case::sensitive);
}

TEST(Lists, ThatPartAroundTheLimitsOfAnEdge) {
  Random random(8);
  GuardedPages pages(8000);
  const std::string stem = drawn(random, "abcdefgh", 600);
  Words words;
  for (const std::size_t size : {15U, 16U, 17U, 80U, 81U, 254U, 255U, 256U, 510U, 511U, 600U}) {
    words.push_back(stem.substr(0, size));
    expect_right(pages.put_last(text_of(random, words, 3000, 1)), {words.back(), stem + '!'},
                 pawl::Case::ascii_insensitive);
  }
  expect_right(pages.put_last(text_of(random, words, 6000, 1)), words, pawl::Case::sensitive);
}

// A hash that multiplies must tell these apart too, or compiling would never end.
TEST(Lists, WhoseKeysAreMostlyZeros) {
  Random random(9);
  for (const std::string& start : {std::string(), std::string(1, 'a'), std::string(16, '\0')}) {
    for (std::size_t zeros = 0; zeros <= 24; ++zeros) {
      Words words = {start.empty() ? "x" : start};
      for (const char last : {'\0', '\1', '\x80'})
        words.push_back(start + std::string(zeros, '\0') + last);
      ASSERT_EQ(differences::of_set(text_of(random, words, 300, 1), words), "") << zeros;
    }
  }
}

TEST(Lists, NestedAndOfEveryByte) {
  Random random(3);
  const std::string bytes = every_byte();
  Words words;
  for (std::size_t i = 0; i < 256; i += 2) words.push_back(bytes.substr(i, 1));
  while (words.size() < 500) words.push_back(drawn(random, bytes, 1 + random.below(140)));
  expect_right(text_of(random, words, 6000, 0), words, pawl::Case::sensitive);
}

// Such pieces hold and overlap one another, so a DFA inherits edges, makes rows, and guesses
// wrong for as long as the pieces are.
TEST(Lists, OfPiecesThatCoverTheirText) {
  Random random(7);
  GuardedPages pages(5000);
  for (const std::string& alphabet :
       {std::string("aAb"), std::string("abcdefghij"), every_byte()}) {
    for (const std::size_t longest : {4U, 12U, 150U}) {
      SCOPED_TRACE(testing::Message() << "up to " << longest << " of " << alphabet.size());
      const std::string source = alphabet + drawn(random, alphabet, 200);
      Words words = {alphabet};
      while (words.size() < 200) {
        words.push_back(source.substr(random.below(source.size()), 2 + random.below(longest - 1)));
      }
      const std::string text = text_of(random, words, 4000, 1);
      expect_right(pages.put_last(text), words,
                   longest == 12 ? pawl::Case::ascii_insensitive : pawl::Case::sensitive);
      for (std::size_t size = 1; size < 140; size += 7) {
        ASSERT_EQ(differences::of_set(pages.put_last(text.substr(size, size)), words), "");
      }
    }
  }
}

TEST(Huge, ASetLeavesAndTakesUpItsFilterAgain) {
  Random random(4);
  // Only the nested set has DFAs.
  for (const Words& words : {Words{"a", "ab", "bab", "abba", "bbb"},
                             Words{std::string(20, 'a') + 'b', std::string(300, 'a')}}) {
    const std::string dense = text_of(random, words, 20'000, 0);
    std::string text = dense;
    text.append(text_of(random, words, 600'000, 3000)).append(dense);
    expect_right(text, words, pawl::Case::sensitive);
  }
}

TEST(Lists, ACopiedIteratorGoesOnAsTheOriginalDoes) {
  Random random(5);
  const Words words = {"a", "ab", "bab", "abba"};
  const pawl::PatternSet set(words);
  for (const std::size_t gap : {0U, 40U}) {
    const std::string text = text_of(random, words, 9000, gap);
    const auto range = set.find_all(text);
    naive::Matches found;
    for (auto next = range.begin(); next != range.end(); next = std::next(next)) {
      found.push_back(*next);
    }
    EXPECT_EQ(found, naive::overlapping(text, words));
    EXPECT_EQ(range.front(), found.front());
  }
}

TEST(Lists, SearchesDoNotAllocate) {
  Random random(6);
  const Words words = {"a", "ab", "bab", "abba", std::string(300, 'b')};
  const pawl::PatternSet set(words);
  const std::string text = text_of(random, words, 9000, 200) + text_of(random, words, 9000, 0);
  const Allocations made = allocations_of([&] {
    for (const auto overlap : {pawl::Overlap::yes, pawl::Overlap::no}) {
      EXPECT_EQ(std::ranges::distance(set.find_all(text, overlap)), set.count(text, overlap));
    }
  });
  EXPECT_EQ(made.calls, 0);
}

}  // namespace
