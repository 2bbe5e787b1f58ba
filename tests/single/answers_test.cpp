// Searches for one pattern, against a naive search.
#include <gtest/gtest.h>

#include "support/differences.hpp"
#include "support/inputs.hpp"
#include "support/pages.hpp"
#include "support/property.hpp"

namespace {

void expect_all_pairs(std::string_view alphabet, std::size_t text_size, std::size_t pattern_size) {
  const auto texts = inputs::all_strings(alphabet, 0, text_size);
  // Joined, the short texts also meet the vector skip, at every alignment.
  std::string joined;
  for (const std::string& text : texts) joined += text + '.';
  for (const std::string& pattern : inputs::all_strings(alphabet, 0, pattern_size)) {
    ASSERT_EQ(differences::of_pattern(joined, pattern), "") << pattern;
    for (const std::string& text : texts) {
      ASSERT_EQ(differences::of_pattern(text, pattern), "") << pattern << " in " << text;
    }
  }
}

TEST(PatternAnswers, ExhaustiveOverTwoLetters) { expect_all_pairs("ab", 9, 5); }

TEST(PatternAnswers, ExhaustiveOverThreeLetters) { expect_all_pairs("abc", 5, 4); }

TEST(PatternAnswers, Random) {
  check_property([](inputs::Random& random, pawl::Case letter_case) {
    const std::string pattern = random.pattern(3000);
    return differences::of_pattern(random.text({pattern}, 40000), pattern, letter_case);
  });
}

TEST(PatternAnswers, RepetitiveTextLongEnoughToRelearn) {
  for (const std::string& text : {inputs::fibonacci(1'200'000), inputs::thue_morse(1'200'000)}) {
    for (const std::size_t size : {5U, 40U, 300U}) {
      ASSERT_EQ(differences::of_pattern(text, text.substr(1000, size)), "") << size;
    }
  }
}

TEST(PatternAnswers, FlushAgainstUnreadablePages) {
  GuardedPages text_pages(1000);
  GuardedPages pattern_pages(1000);
  for (const std::size_t size : {1U, 2U, 3U, 5U, 15U, 16U, 17U, 31U, 33U, 63U, 64U, 65U, 130U}) {
    const std::string pattern = inputs::fibonacci(size);
    for (std::size_t filler = 0; filler < 400; filler += filler < 140 ? 1 : 7) {
      const std::string gap(filler, filler % 2 == 0 ? 'a' : '.');
      for (const std::string& text : {pattern + gap, gap + pattern, gap + pattern.substr(1)}) {
        const auto letter_case =
            filler % 3 == 0 ? pawl::Case::ascii_insensitive : pawl::Case::sensitive;
        ASSERT_EQ(differences::of_pattern(text_pages.put_first(text),
                                          pattern_pages.put_first(pattern), letter_case),
                  "");
        ASSERT_EQ(differences::of_pattern(text_pages.put_last(text),
                                          pattern_pages.put_last(pattern), letter_case),
                  "");
      }
    }
  }
}

}  // namespace
