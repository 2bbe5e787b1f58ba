// PatternSet: its interface, and its answers against a naive search.
#include <gtest/gtest.h>

#include <list>
#include <pawl/pawl.hpp>

#include "support/allocations.hpp"
#include "support/differences.hpp"
#include "support/inputs.hpp"
#include "support/pages.hpp"
#include "support/property.hpp"

namespace {

using differences::collect;
using naive::Matches;

TEST(PatternSet, KeepsAShorterMatchBehindALongerNearMiss) {
  EXPECT_EQ(collect(pawl::PatternSet{"b", "c", "abd"}.find_all("abc", pawl::Overlap::no)),
            (Matches{{1, 1, 0}, {2, 1, 1}}));
}

TEST(PatternSet, OrdersByEndThenLengthAndReportsEqualPatternsOnce) {
  const pawl::PatternSet set({"he", "she", "HE", "hers"}, pawl::Case::ascii_insensitive);
  EXPECT_EQ(collect(set.find_all("usHers")), (Matches{{1, 3, 1}, {2, 2, 0}, {2, 4, 3}}));
}

TEST(PatternSet, TakesAnyRangeOfBytes) {
  const char* const literals[] = {"x", "bc"};
  const pawl::Match expected = {1, 2, 1};
  EXPECT_EQ(pawl::PatternSet(literals).find("abc"), expected);
  EXPECT_EQ(pawl::PatternSet(std::list<std::string_view>{"x", "bc"}).find("abc"), expected);
  EXPECT_EQ(pawl::PatternSet(std::vector<std::vector<unsigned char>>{{0}, {98, 99}}).find("abc"),
            expected);
}

TEST(PatternSet, AnEmptySetMatchesNothing) {
  EXPECT_EQ(differences::of_set(std::string(300, 'a'), {}), "");
  EXPECT_EQ(differences::of_streams(std::string(300, 'a'), {}, pawl::Case::sensitive, {100}, true),
            "");
}

TEST(PatternSet, RefusesAnEmptyPatternAndTooManyBytes) {
  EXPECT_THROW(pawl::PatternSet({"a", ""}), std::invalid_argument);
  const GuardedPages pages((256 << 20) + 1);
  const Allocations made = allocations_of([&] {
    EXPECT_THROW(pawl::PatternSet(std::vector(5, pages.all().substr(0, 256 << 20))),
                 std::length_error);
    EXPECT_THROW(pawl::PatternSet({"a", pages.all()}), std::length_error);
  });
  EXPECT_LT(made.bytes, 10000);
}

TEST(PatternSet, HoldsEveryByteValue) {
  naive::Words words;
  std::string text;
  for (int byte = 0; byte < 256; ++byte) {
    words.push_back({char(byte), char(255 - byte)});
    words.push_back({'x', char(byte)});
    text += words[words.size() - 2] + 'x';
  }
  EXPECT_EQ(differences::of_set(text, words), "");
  EXPECT_EQ(differences::of_set(text, words, pawl::Case::ascii_insensitive), "");
}

TEST(SetAnswers, ExhaustiveOverThreePatterns) {
  const auto patterns = inputs::all_strings("ab", 1, 4);
  std::string text;
  for (const std::string& part : inputs::all_strings("ab", 6, 6)) text += part + '.';
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::size_t k = 0; k <= j; ++k) {
        ASSERT_EQ(differences::of_set(text, {patterns[i], patterns[j], patterns[k]}), "")
            << patterns[i] << ' ' << patterns[j] << ' ' << patterns[k];
      }
    }
  }
}

TEST(SetAnswers, RandomFlushAgainstUnreadablePages) {
  GuardedPages pages(6000);
  check_property([&pages](inputs::Random& random, pawl::Case letter_case) {
    const auto words = random.words(random.size_up_to(300), random.size_up_to(30), 100);
    const std::string text = random.text(words, 6000);
    return differences::of_set(random.below(2) == 0 ? pages.put_first(text) : pages.put_last(text),
                               words, letter_case);
  });
}

TEST(Huge, AMillionPatterns) {
  naive::Words numbers;
  for (int number = 1; number <= 1'000'000; ++number) numbers.push_back(std::to_string(number));
  const pawl::PatternSet set(numbers);
  EXPECT_EQ(collect(set.find_all("0 1234567 1000000", pawl::Overlap::no)),
            (Matches{{2, 6, 123455}, {8, 1, 6}, {10, 7, 999999}}));
  EXPECT_EQ(set.count("123456"), 21);
}

}  // namespace
