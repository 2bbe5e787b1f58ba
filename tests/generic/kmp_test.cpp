// The header-only core: tables, Searcher and Matcher.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <forward_list>
#include <iterator>
#include <pawl/matcher.hpp>
#include <pawl/searcher.hpp>
#include <pawl/tables.hpp>
#include <sstream>

#include "support/inputs.hpp"
#include "support/naive.hpp"

namespace {

static_assert(pawl::prefix_table("AABA").size() == 4);
static_assert(pawl::prefix_table("AABA")[3] == 1);
static_assert(pawl::failure_table(std::array{7, 7, 9})[2] == 1);
static_assert([] {
  const std::string_view text = "xxabab";
  const std::string_view pattern = "bab";
  return pawl::Searcher(pattern.begin(), pattern.end())(text.begin(), text.end()).first -
         text.begin();
}() == 3);
static_assert([] {
  pawl::Matcher<int> matcher({7, 9});
  return !matcher.push(7) && matcher.push(9);
}());

bool is_border(std::string_view string, std::size_t length) {
  return string.substr(0, length) == string.substr(string.size() - length);
}

TEST(Tables, MatchTheirDefinitions) {
  for (const std::string& pattern : inputs::all_strings("abc", 0, 7)) {
    std::vector<std::size_t> prefix(pattern.size());
    std::vector<std::ptrdiff_t> failure(pattern.size() + 1, -1);
    for (std::size_t j = 1; j <= pattern.size(); ++j) {
      for (std::size_t length = 0; length < j; ++length) {
        if (!is_border(pattern.substr(0, j), length)) continue;
        prefix[j - 1] = length;
        if (j == pattern.size() || pattern[length] != pattern[j])
          failure[j] = std::ptrdiff_t(length);
      }
    }
    ASSERT_EQ(pawl::prefix_table(pattern), prefix) << pattern;
    ASSERT_EQ(pawl::failure_table(pattern), failure) << pattern;
  }
}

TEST(Tables, TakeAnyRangeAndAPredicate) {
  const auto same_parity = [](int a, int b) { return a % 2 == b % 2; };
  const std::vector<std::size_t> expected = {0, 0, 1, 2};
  EXPECT_EQ(pawl::prefix_table(std::forward_list{1, 2, 3, 4}, same_parity), expected);
  EXPECT_EQ(pawl::prefix_table(std::vector{true, false, true, false}), expected);
  EXPECT_EQ(pawl::prefix_table(U"αβαβ"), expected);
  EXPECT_EQ(pawl::prefix_table(static_cast<const char*>("abab")), expected);
}

TEST(Searcher, AgreesWithStdSearchOnForwardIterators) {
  for (const std::string& text : inputs::all_strings("ab", 0, 8)) {
    const std::forward_list<char> list(text.begin(), text.end());
    for (const std::string& pattern : inputs::all_strings("ab", 0, 4)) {
      const std::forward_list<char> sought(pattern.begin(), pattern.end());
      ASSERT_TRUE(pawl::Searcher(sought.begin(), sought.end())(list.begin(), list.end()) ==
                  std::default_searcher(sought.begin(), sought.end())(list.begin(), list.end()))
          << pattern << " in " << text;
    }
  }
}

TEST(Searcher, IsAssignableWithACapturingPredicate) {
  const std::vector pattern = {1, 2};
  const std::vector text = {4, 5, 11, 12};
  const auto modulo = [&pattern](int base) {
    return pawl::Searcher(pattern.begin(), pattern.end(),
                          [base](int a, int b) { return a % base == b % base; });
  };
  auto searcher = modulo(3);
  const auto copy = searcher;
  searcher = modulo(10);
  EXPECT_EQ(std::search(text.begin(), text.end(), searcher) - text.begin(), 2);
  searcher = copy;
  EXPECT_EQ(std::search(text.begin(), text.end(), searcher) - text.begin(), 0);
}

TEST(Matcher, DoesNotRestartFromZeroAfterAMismatch) {
  pawl::Matcher<int> matcher(std::vector{7, 9});
  EXPECT_FALSE(matcher.push(7));
  EXPECT_FALSE(matcher.push(7));
  EXPECT_EQ(matcher.pending(), 1);
  EXPECT_TRUE(matcher.push(9));
  EXPECT_FALSE(matcher.push(7));
  matcher.reset();
  EXPECT_FALSE(matcher.push(9));
}

TEST(Matcher, ReadsAnInputIterator) {
  std::istringstream in("to be or not to be");
  pawl::Matcher<std::string> matcher({"to", "be"});
  EXPECT_EQ(std::count_if(std::istream_iterator<std::string>(in), {},
                          [&](const std::string& word) { return matcher.push(word); }),
            2);
}

TEST(Matcher, AnEmptyPatternEndsEverywhere) { EXPECT_TRUE(pawl::Matcher("").push('x')); }

TEST(Kmp, FindsAllInAtMostTwoComparisonsPerElement) {
  std::size_t comparisons = 0;
  const auto counting = [&comparisons](char a, char b) {
    ++comparisons;
    return a == b;
  };
  auto texts = inputs::all_strings("abc", 6, 6);
  texts.insert(texts.end(),
               {inputs::fibonacci(300), inputs::thue_morse(300), std::string(300, 'a')});
  for (const std::string& pattern : inputs::all_strings("ab", 1, 5)) {
    const pawl::Searcher searcher(pattern.begin(), pattern.end(), counting);
    for (const std::string& text : texts) {
      pawl::Matcher matcher(pattern, counting);
      comparisons = 0;
      std::vector<std::size_t> found;
      for (std::size_t i = 0; i < text.size(); ++i) {
        if (matcher.push(text[i])) found.push_back(i + 1 - pattern.size());
      }
      ASSERT_EQ(found, naive::offsets(text, pattern));
      ASSERT_EQ(matcher.pending(), text.size() - naive::first_open(text, {pattern}));
      ASSERT_GE(comparisons, text.size());
      ASSERT_LE(comparisons, 2 * text.size());
      comparisons = 0;
      searcher(text.begin(), text.end());
      ASSERT_LE(comparisons, 2 * text.size());
    }
  }
}

}  // namespace
