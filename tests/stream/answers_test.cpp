// Streams and filters against their naive definitions, including how much they hold back.
#include <gtest/gtest.h>

#include "support/differences.hpp"
#include "support/inputs.hpp"
#include "support/property.hpp"

namespace {

TEST(StreamAnswers, EverySplitOfShortTexts) {
  const std::vector<naive::Words> sets = {
      {"aa"}, {"aba"}, {"a", "aab"}, {"ab", "ba"}, {"b", "aba", "abab"}, {"bb", "abba", "a"}};
  constexpr std::size_t size = 6;
  for (const std::string& cuts : inputs::all_strings("|.", size - 1, size - 1)) {
    differences::Chunking chunking = {1};
    for (const char cut : cuts) cut == '|' ? chunking.push_back(1) : void(++chunking.back());
    for (const std::string& text : inputs::all_strings("ab", size, size)) {
      for (const naive::Words& words : sets) {
        ASSERT_EQ(differences::of_streams(text, words, pawl::Case::sensitive, chunking, true), "")
            << text << ' ' << cuts << ' ' << testing::PrintToString(words);
      }
    }
  }
}

std::string random_difference(inputs::Random& random, const naive::Words& words,
                              pawl::Case letter_case) {
  const std::string text = random.text(words, 5000);
  const differences::Chunking chunking = {random.size_up_to(text.size() + 1), random.below(3),
                                          random.size_up_to(200)};
  const std::size_t chunks = text.size() / (chunking[0] + chunking[2]);
  return differences::of_streams(text, words, letter_case, chunking,
                                 chunks * text.size() * words.size() < 20000);
}

TEST(StreamAnswers, RandomSplitsForOnePattern) {
  check_property([](inputs::Random& random, pawl::Case letter_case) {
    return random_difference(random, {random.pattern(600)}, letter_case);
  });
}

TEST(StreamAnswers, RandomSplitsForSets) {
  check_property([](inputs::Random& random, pawl::Case letter_case) {
    return random_difference(random, random.words(random.size_up_to(80), random.size_up_to(20), 60),
                             letter_case);
  });
}

}  // namespace
