// The search that pawl_memmem falls back on: its answers, and its work.
#include "c/two_way.hpp"

#include <gtest/gtest.h>

#include "support/inputs.hpp"
#include "support/property.hpp"

namespace {

using pawl::detail::two_way_find;

TEST(TwoWay, ExhaustiveOnShortStrings) {
  const std::vector<std::string> texts = inputs::all_strings("abc", 0, 7);
  for (const std::string& pattern : inputs::all_strings("abc", 1, 5)) {
    for (const std::string& text : texts) {
      ASSERT_EQ(two_way_find(text, pattern), text.find(pattern)) << pattern << " in " << text;
    }
  }
}

TEST(TwoWay, RandomTexts) {
  check_property([](inputs::Random& random, pawl::Case) {
    const std::string pattern = random.pattern(60);
    const std::string text = random.text({pattern}, 1000);
    return two_way_find(text, pattern) == text.find(pattern) ? "" : pattern + " in " + text;
  });
}

TEST(TwoWay, IsLinear) {
  constexpr std::size_t n = 100000;
  constexpr std::size_t m = 2000;
  for (const std::string& text : {std::string(n, 'a'), inputs::repeated("aab", n),
                                  inputs::fibonacci(n), inputs::thue_morse(n)}) {
    for (const std::size_t flaw : {std::size_t{0}, m / 2, m - 1}) {
      std::string pattern = text.substr(0, m);
      pattern[flaw] = 'c';
      pawl::detail::work_done = 0;
      EXPECT_EQ(two_way_find(text, pattern), std::string::npos);
      EXPECT_LE(pawl::detail::work_done, 2 * n + 4 * m);
    }
  }
}

}  // namespace
