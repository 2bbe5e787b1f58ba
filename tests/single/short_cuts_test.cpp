// The short cuts for one pattern, against a naive search: tiny texts, and leaps.
#include <gtest/gtest.h>

#include <pawl/pawl.hpp>

#include "support/differences.hpp"
#include "support/pages.hpp"
#include "support/property.hpp"

namespace {

TEST(OneShot, SeesAFlawAtAnyPlaceInAPatternOfAnyShortSize) {
  GuardedPages text_pages(200);
  GuardedPages pattern_pages(200);
  for (std::size_t size = 1; size <= 66; ++size) {
    const std::string_view pattern = pattern_pages.put_last(inputs::thue_morse(size));
    for (const std::size_t gap : {0U, 1U, 7U, 15U, 31U, 62U, 63U, 64U, 130U}) {
      std::string text = std::string(gap, '\0').append(pattern);
      ASSERT_EQ(pawl::find(text_pages.put_last(text), pattern), gap) << size;
      for (std::size_t flaw = gap; flaw < text.size(); ++flaw) {
        text[flaw] ^= 0x10;
        ASSERT_EQ(pawl::find(text_pages.put_first(text), pattern), pawl::npos)
            << size << ' ' << flaw;
        text[flaw] ^= 0x10;
      }
    }
  }
}

TEST(Leaps, MissNoRunThatIsLongEnough) {
  check_property([](inputs::Random& random, pawl::Case letter_case) {
    const std::string pattern =
        inputs::repeated(random.letters(1 + random.below(2)), 6 + random.size_up_to(200));
    const std::size_t spread = random.size_up_to(pattern.size());
    std::string text;
    for (std::size_t runs = random.size_up_to(20); runs != 0; --runs) {
      text += pattern.substr(0, pattern.size() - 1 - random.below(spread)) + '.';
      if (random.below(8) == 0) text += pattern;
    }
    const std::string whole = differences::of_pattern(text, pattern, letter_case);
    return !whole.empty() ? whole
                          : differences::of_streams(text, {pattern}, letter_case,
                                                    {random.size_up_to(2000)}, false);
  });
}

}  // namespace
