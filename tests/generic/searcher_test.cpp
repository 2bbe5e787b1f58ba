// Searcher on arrays of integers, where it has a prefilter.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <pawl/searcher.hpp>
#include <random>
#include <string_view>
#include <vector>

#include "support/pages.hpp"

namespace {

template <class Text, class Pattern, class Equal = std::equal_to<>>
constexpr std::ptrdiff_t offset_of(const Text& text, const Pattern& pattern, Equal equal = {}) {
  return pawl::Searcher(pattern, equal)(text.begin(), text.end()).first - text.begin();
}

// Constant evaluation rejects any pointer outside the text, in blocks of every size.
static_assert([] {
  const std::array<char16_t, 3> pattern = {1, 0, 2};
  for (std::size_t at = 0; at <= 44; ++at) {
    std::array<char16_t, 47> text = {};
    text[at] = 1;
    if (offset_of(text, pattern) != 47) return false;
    text[at + 2] = 2;
    if (offset_of(text, pattern) != static_cast<std::ptrdiff_t>(at)) return false;
  }
  return true;
}());

template <class T>
class SearcherOfIntegers : public testing::Test {};
using Integers = testing::Types<std::byte, signed char, char16_t, std::uint32_t, std::int64_t>;
TYPED_TEST_SUITE(SearcherOfIntegers, Integers);

TYPED_TEST(SearcherOfIntegers, AgreesWithNaiveSearchBesideUnreadablePages) {
  using T = TypeParam;
  constexpr std::uint64_t top_bit = std::uint64_t{1} << (8 * sizeof(T) - 1);
  constexpr std::array<std::uint64_t, 4> values = {0, top_bit, 1, ~std::uint64_t{0}};
  GuardedPages pages(4096);
  std::mt19937 random(1);
  for (int round = 0; round < 4000; ++round) {
    // Mostly zeros, at times, so that long partial matches and false alarms are common.
    const unsigned rarity = 1U << (random() % 7);
    const auto draw = [&] { return static_cast<T>(values[random() % rarity ? 0 : random() % 4]); };
    std::vector<T> text(random() % 400);
    std::vector<T> pattern(1 + random() % (round % 2 == 0 ? 6 : 60));
    std::generate(text.begin(), text.end(), draw);
    std::generate(pattern.begin(), pattern.end(), draw);
    if (round % 3 == 0) text.insert(text.end(), pattern.begin(), pattern.end());
    if (round % 6 == 0) text.pop_back();
    const std::size_t start = static_cast<std::size_t>(
        std::search(text.begin(), text.end(), pattern.begin(), pattern.end()) - text.begin());

    const pawl::Searcher searcher(pattern);
    const std::string_view bytes(reinterpret_cast<const char*>(text.data()),
                                 text.size() * sizeof(T));
    for (const bool at_end : {false, true}) {
      const auto* const first = reinterpret_cast<const T*>(
          (at_end ? pages.put_last(bytes) : pages.put_first(bytes)).data());
      const auto found = searcher(first, first + text.size());
      ASSERT_EQ(found.first - first, start) << "in round " << round;
      ASSERT_EQ(found.second - first, std::min(start + pattern.size(), text.size()));
    }
  }
}

TEST(Searcher, ComparesDifferentTypesAsTheEqualityDoes) {
  std::vector<std::uint8_t> bytes(200);
  bytes[100] = 0xff;
  EXPECT_EQ(offset_of(bytes, std::array{0, 0xff}), 99);
  EXPECT_EQ(offset_of(bytes, std::array{0, 0x1ff}), 200);
  EXPECT_EQ(offset_of(bytes, std::array<std::int8_t, 2>{0, -1}), 200);

  std::vector<std::int64_t> wide(200);
  wide[50] = 0xff;
  wide[100] = -1;
  EXPECT_EQ(offset_of(wide, std::array<std::uint8_t, 1>{0xff}), 50);
  EXPECT_EQ(offset_of(wide, std::array<std::int8_t, 1>{-1}), 100);
  EXPECT_EQ(offset_of(wide, std::array{-1}, std::equal_to<std::uint8_t>()), 50);
}

// The prefilter passes every window here. Going back to it after each would take 10^11 steps.
TEST(Searcher, StaysLinearWhenEveryWindowIsAFalseAlarm) {
  const std::vector<std::uint32_t> text(2'000'000);
  std::vector<std::uint32_t> pattern(200'000);
  pattern[100'000] = 1;
  EXPECT_EQ(offset_of(text, pattern), 2'000'000);
}

}  // namespace
