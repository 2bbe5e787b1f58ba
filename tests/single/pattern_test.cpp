// Pattern and the one-shot functions: their interface, and the cases that others have got wrong.
#include <gtest/gtest.h>

#include <algorithm>
#include <pawl/pawl.hpp>
#include <ranges>
#include <span>

#include "support/allocations.hpp"
#include "support/differences.hpp"
#include "support/pages.hpp"

namespace {

using differences::collect;
using Offsets = std::vector<std::size_t>;
using OffsetRange = decltype(pawl::Pattern("a").find_all("a"));

static_assert(std::ranges::forward_range<OffsetRange>);
static_assert(std::ranges::view<OffsetRange>);
static_assert(!std::ranges::borrowed_range<OffsetRange>);

TEST(Backend, TheActiveOneIsListedAndScalarIsLast) {
  const auto names = pawl::backends();
  EXPECT_EQ(std::count(names.begin(), names.end(), pawl::backend()), 1);
  EXPECT_EQ(names.back(), "scalar");
}

TEST(Pattern, TakesEveryKindOfBytes) {
  const std::vector<std::byte> text = {std::byte{1}, std::byte{0}, std::byte{255}};
  const unsigned char pattern[] = {0, 255};
  EXPECT_EQ(pawl::find(text, pattern), 1);
  EXPECT_EQ(pawl::find(std::span(text), std::span(pattern)), 1);
  EXPECT_EQ(pawl::Pattern(std::string("\0\xff", 2)).rfind({text.data(), text.size()}), 1);
  EXPECT_EQ(differences::of_pattern({}, "a"), "");
  EXPECT_EQ(differences::of_pattern({}, {}), "");
}

TEST(Pattern, RangeOutlivesATemporaryPatternAndText) {
  const auto range = pawl::Pattern(std::string("aba")).find_all(std::string(100, 'x') + "ababa");
  EXPECT_EQ(collect(range), (Offsets{100, 102}));
  const auto of_vector = pawl::Pattern("b").find_all(std::vector<unsigned char>{'a', 'b'});
  const auto of_constant = pawl::Pattern("b").find_all(std::add_const_t<std::string>(100, 'b'));
  EXPECT_EQ(collect(of_vector), Offsets{1});
  EXPECT_EQ(collect(of_constant).size(), 100);
}

TEST(Pattern, ACharArrayEndsAtItsFirstNulOrItsLastByte) {
  GuardedPages pages(4);
  const auto& magic = *reinterpret_cast<const char (*)[4]>(pages.put_last("PK\3\4").data());
  EXPECT_EQ(pawl::find("..PK\3\4", magic), 2);
  const char buffer[16] = "ab";
  EXPECT_EQ(pawl::find("cab", buffer), 1);
  EXPECT_EQ(pawl::prefix_table(buffer).size(), 2);
}

TEST(Pattern, IteratorsAreIndependent) {
  const std::string text(200, 'a');
  const auto range = pawl::Pattern("aa").find_all(text);
  auto ahead = range.begin();
  const auto behind = ahead++;
  EXPECT_EQ(*std::next(ahead, 150), 151);
  EXPECT_EQ(*behind, 0);
  EXPECT_TRUE(std::next(behind) == ahead);
  EXPECT_FALSE(behind == ahead);
  EXPECT_FALSE(range.empty());
}

TEST(Pattern, RangeIsLazy) {
  GuardedPages pages(1 << 16);
  pages.put(5, "needle");
  const std::string_view partly_unreadable(pages.all().data(), pages.all().size() + 1000);
  EXPECT_EQ(*pawl::Pattern("needle").find_all(partly_unreadable).begin(), 5);
}

TEST(Pattern, FoldsLettersOnly) {
  for (int a = 0; a < 256; ++a) {
    std::string text;
    for (int b = 0; b < 256; ++b) text += std::string("Xy") + char(b) + "yX";
    for (const std::string& pattern :
         {std::string(1, char(a)), std::string("xY") + char(a) + "Yx"}) {
      ASSERT_EQ(differences::of_pattern(text, pattern, pawl::Case::ascii_insensitive), "") << a;
    }
  }
  EXPECT_FALSE(pawl::Pattern("[", pawl::Case::ascii_insensitive).contains("{"));
  EXPECT_FALSE(pawl::Pattern("@", pawl::Case::ascii_insensitive).contains("`"));
}

TEST(Pattern, ZerosPastTheEndAreNotText) {
  GuardedPages pages(10);
  const std::string_view text = pages.put_last("AAAAAAAAAA");
  EXPECT_EQ(pawl::find(text, {"\0\0", 2}), pawl::npos);
  EXPECT_EQ(differences::of_pattern(text, {"\0\0", 2}), "");
  EXPECT_EQ(differences::of_pattern(text, {"A\0", 2}), "");
}

TEST(Pattern, ShortOneShotsAndCompiledSearchesDoNotAllocate) {
  const pawl::Pattern pattern("aab");
  const std::string text(5000, 'a');
  const Allocations made = allocations_of([&] {
    EXPECT_EQ(pawl::find("foobar", "bar"), 3);
    EXPECT_EQ(pawl::rfind("foobar", "o"), 2);
    EXPECT_EQ(pawl::count("foobar", "o"), 2);
    EXPECT_EQ(pattern.rfind(text), pawl::npos);
    EXPECT_TRUE(pattern.find_all(text).empty());
  });
  EXPECT_EQ(made.calls, 0);
}

TEST(Pattern, RefusesMoreThan256MiBBeforeSpendingMemory) {
  const GuardedPages pages((256 << 20) + 1);
  const std::string_view pattern = pages.all().substr(0, (256 << 20) + 1);
  const Allocations made = allocations_of([&] {
    EXPECT_THROW(pawl::Pattern{pattern}, std::length_error);
    EXPECT_THROW((void)pawl::find("", pattern), std::length_error);
    EXPECT_THROW((void)pawl::rfind("", pattern), std::length_error);
    EXPECT_THROW((void)pawl::count("", pattern), std::length_error);
  });
  EXPECT_LT(made.bytes, 10000);
}

TEST(Huge, OffsetsPast4GiB) {
  constexpr std::size_t offset = (std::size_t{1} << 32) + 12345;
  // A long pattern lets the search pass over most of the pages unread.
  const std::string needle(3000, 'k');
  GuardedPages pages(offset + 10000);
  pages.put(offset, needle);
  const pawl::Pattern pattern(needle);
  EXPECT_EQ(collect(pattern.find_all(pages.all())), Offsets{offset});
  EXPECT_EQ(pattern.rfind(pages.all()), offset);
  EXPECT_EQ(pawl::find(pages.all(), "kk", offset - 5000), offset);
  EXPECT_EQ(pawl::PatternSet({"kk", "x"}).find(pages.all(), offset - 5000)->offset, offset);

  pawl::Stream stream(pattern);
  Offsets found;
  const auto note = [&](pawl::Match match) { found.push_back(match.offset); };
  constexpr std::size_t chunk = 1 << 24;
  for (std::size_t i = 0; i < 257; ++i) stream.feed(pages.all().substr(0, chunk), note);
  stream.feed(needle, note);
  EXPECT_EQ(found, Offsets{257 * chunk});
}

}  // namespace
