// Unicode case, whole words and rules of the caller's own, on cases worked by hand.
#include <gtest/gtest.h>

#include <pawl/pawl.hpp>
#include <string>
#include <vector>

#include "support/allocations.hpp"
#include "support/differences.hpp"
#include "support/inputs.hpp"

namespace {

using differences::collect;
using naive::Matches;
using pawl::Boundary;
using pawl::Case;
using pawl::Match;
using pawl::Pattern;
using pawl::PatternSet;
using Offsets = std::vector<std::size_t>;

constexpr Case any_case = Case::unicode_insensitive;

TEST(UnicodeCase, IsSimpleFolding) {
  EXPECT_TRUE(Pattern("m\u00fcnchen", any_case).contains("M\u00dcNCHEN"));
  EXPECT_TRUE(Pattern("\u03bf\u03b4\u03cc\u03c2", any_case).contains("\u039f\u0394\u038c\u03a3"));
  EXPECT_FALSE(Pattern("stra\u00dfe", any_case).contains("STRASSE"));
  EXPECT_FALSE(Pattern("i", any_case).contains("\u0130\u0131"));
  EXPECT_FALSE(Pattern("[", any_case).contains("{"));
  EXPECT_FALSE(Pattern("\u00d7", any_case).contains("\u00f7"));
}

TEST(UnicodeCase, OffsetsAndLengthsAreTheTextsOwn) {
  EXPECT_EQ(Pattern("stra\u00dfe", any_case).find_match("\u0130 STRA\u1e9eE"), (Match{3, 8, 0}));
  EXPECT_EQ(Pattern("\u212a", any_case).find_match("ok"), (Match{1, 1, 0}));
  EXPECT_EQ(collect(PatternSet({"x", "\u212a", "k"}, any_case).find_all("K")),
            (Matches{{0, 1, 1}}));
}

TEST(UnicodeCase, AStrayByteEqualsOnlyItself) {
  EXPECT_EQ(collect(Pattern("\xa9", any_case).find_all("\u00e9\xa9\x89")), Offsets{2});
  EXPECT_EQ(collect(Pattern("\xc9", any_case).find_all("\xe9\u00c9\xc9")), Offsets{3});
}

TEST(WholeWords, LeftmostLongestChoosesAmongThoseThatCount) {
  const PatternSet set({"new", "new york"}, Case::sensitive, Boundary::word);
  EXPECT_EQ(collect(set.find_all("new yorker, new york", pawl::Overlap::no)),
            (Matches{{0, 3, 0}, {12, 8, 1}}));
}

TEST(WholeWords, LettersMarksDigitsAndConnectorsJoinAWord) {
  const Pattern cat("cat", Case::sensitive, Boundary::word);
  for (const std::string joins :
       {"s", "9", "_", "\u00e9", "\u0301", "\u0663", "\u203f", "\u200d", "\u6771", "\U00010400"}) {
    EXPECT_FALSE(cat.contains("cat" + joins) || cat.contains(joins + "cat")) << joins;
  }
  for (const std::string parts :
       {"", " ", "-", "\u00a0", "\u00b2", "\u2019", "\U0001f600", "\xe9", "\xf0\x90\x90"}) {
    EXPECT_EQ(cat.find(std::string(parts).append("cat").append(parts)), parts.size()) << parts;
  }
  EXPECT_EQ(cat.find("bobcat cat", 3), 7);
  EXPECT_EQ(collect(Pattern("c++", Case::sensitive, Boundary::word).find_all("c++x c+++")),
            Offsets{5});
}

TEST(WholeWords, TheEmptyPatternLiesBetweenCharacters) {
  EXPECT_EQ(collect(Pattern("", any_case).find_all("a\u00e9")), (Offsets{0, 1, 3}));
  const Pattern gap("", Case::sensitive, Boundary::word);
  EXPECT_EQ(collect(gap.find_all("a \u2014 b")), (Offsets{2, 5}));
  EXPECT_EQ(gap.count("a \u2014 b"), 2);
  EXPECT_EQ(gap.find("a \u2014 b", 3), 5);
  EXPECT_EQ(gap.rfind("a \u2014 b"), 5);
  EXPECT_EQ(gap.rfind("a b"), pawl::npos);
  EXPECT_FALSE(gap.contains("a b"));
  EXPECT_FALSE(PatternSet(naive::Words(), any_case, Boundary::word).contains("a b"));
}

TEST(WholeWords, TheNextCharacterOrTheEndDecidesADelimiter) {
  pawl::Splitter splitter(Pattern("end", any_case, Boundary::word));
  std::string out;
  const auto text = [&out](std::string_view piece) { out += piece; };
  const auto stop = [&out](const Match&) {
    out += '|';
    return false;
  };
  EXPECT_EQ(splitter.feed("bend END", text, stop), 8);
  EXPECT_EQ(out, "bend ");
  EXPECT_EQ(splitter.feed("s End, end", text, stop), 5);
  EXPECT_EQ(splitter.feed(", end", text, stop), 5);
  splitter.finish(text, stop);
  EXPECT_EQ(out, "bend ENDs |, |");
}

TEST(CharacterRules, ReplaceUnicodes) {
  pawl::CharacterRules turkish;
  turkish.cases_of = [](char32_t code) -> std::u32string {
    if (code == U'i' || code == U'\u0130') return U"i\u0130";
    return code == U'I' || code == U'\u0131' ? U"I\u0131" : U"";
  };
  turkish.is_word = [](char32_t code) { return code != U' ' && code != U'_'; };
  const Pattern pattern("il", any_case, Boundary::word, turkish);
  EXPECT_EQ(collect(pattern.find_all("Il iL \u0130l il- _il")), (Offsets{6, 15}));
}

TEST(CharacterRules, CanReadSingleBytes) {
  pawl::CharacterRules bytes;
  bytes.utf8 = false;
  EXPECT_EQ(Pattern("caf", Case::ascii_insensitive, Boundary::word, bytes).find("CAF\u00e9"), 0);
  EXPECT_EQ(Pattern("\xa9", Case::sensitive, Boundary::word, bytes).find("\u00e9"), 1);
  EXPECT_EQ(Pattern("k", any_case, Boundary::none, bytes).find("\u212aK"), 3);
}

TEST(CharacterRules, FaultyOnesStillFindThePatternItself) {
  pawl::CharacterRules faulty;
  faulty.cases_of = [](char32_t code) { return std::u32string{code + 1, 0xd800, 0xffffffff}; };
  EXPECT_EQ(Pattern("cba\u00e9", any_case, Boundary::none, faulty).find("..cba\u00e9"), 2);
}

TEST(CharacterMemory, SearchesAndStreamsDoNotAllocate) {
  const std::string text = inputs::repeated("\u212a", 3000) + " \u017fk";
  const PatternSet few({"kkk", "sk"}, any_case);
  const PatternSet deep({std::string(900, 'k'), "sk"}, any_case);
  pawl::Stream stream(deep);
  std::size_t streamed = 0;
  const Allocations made = allocations_of([&] {
    EXPECT_EQ(std::ranges::distance(few.find_all(text)), 999);
    EXPECT_EQ(few.find(text, 1), (Match{3, 9, 0}));
    EXPECT_EQ(deep.count(text), 102);
    stream.feed(text, [&streamed](const Match&) { ++streamed; });
    stream.reset();
  });
  EXPECT_EQ(streamed, 102);
  EXPECT_EQ(made.calls, 0);
}

TEST(CharacterMemory, ALongMatchIsPlacedWithoutAllocating) {
  const std::string phrase = inputs::repeated("k, ", 900) + "k";
  const std::string spelt = inputs::repeated("\u212a, ", 1500) + "K";
  const std::string text = "\u00e9 " + spelt + " " + spelt;
  for (const Boundary boundary : {Boundary::none, Boundary::word}) {
    const Pattern one(phrase, any_case, boundary);
    // The short ones are settled only when the long one fails, far past their ends.
    const PatternSet nested({phrase + " x", "k, k"}, any_case, boundary);
    const PatternSet longest({phrase + " x", phrase, "k"}, any_case, boundary);
    const Allocations made = allocations_of([&] {
      EXPECT_EQ(one.find_match(text), (Match{3, spelt.size(), 0}));
      EXPECT_EQ(one.rfind(text), text.size() - spelt.size());
      EXPECT_EQ(nested.find(text), (Match{3, 8, 1}));
      EXPECT_EQ(longest.find(text), (Match{3, spelt.size(), 1}));
      EXPECT_EQ(longest.find(text, 4 + spelt.size()), (Match{4 + spelt.size(), spelt.size(), 1}));
    });
    EXPECT_EQ(made.calls, 0);
  }
}

}  // namespace
