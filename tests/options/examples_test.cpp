// Options, tallies and signatures, on worked cases.
#include <gtest/gtest.h>

#include <pawl/pawl.hpp>
#include <string>
#include <vector>

#include "support/allocations.hpp"
#include "support/every_search.hpp"
#include "support/inputs.hpp"

namespace {

using differences::collect;
using inputs::repeated;
using naive::Matches;
using pawl::Boundary;
using pawl::Normalization;
using pawl::Options;
using pawl::PatternSet;
using Counts = std::vector<std::uint64_t>;
using namespace std::string_view_literals;

constexpr pawl::Case any_case = pawl::Case::unicode_insensitive;

std::string marked(std::string_view text, const naive::Words& words, const Options& options) {
  return pawl::replace(text, PatternSet(words, options),
                       [](std::string_view matched, const pawl::Match&) {
                         return '<' + std::string(matched) + '>';
                       });
}

template <class Error, class Action>
std::string message_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(Folding, FindsTextAsPeopleWriteIt) {
  EXPECT_EQ(marked("AVI\u00d3N, \u0141\u00f3d\u017a", {"avion", "lodz"},
                   {.letter_case = any_case, .ignore_accents = true}),
            "<AVI\u00d3N>, <\u0141\u00f3d\u017a>");
  EXPECT_EQ(marked("avio\u0301n avi\u00f3n", {"avi\u00f3n"}, {.normalization = Normalization::nfc}),
            "<avio\u0301n> <avi\u00f3n>");
  EXPECT_EQ(marked("Stra\u00dfe \uff21\uff22\uff11\uff12", {"strasse", "ab12"},
                   {.letter_case = any_case, .normalization = Normalization::nfkc}),
            "<Stra\u00dfe> <\uff21\uff22\uff11\uff12>");
  EXPECT_EQ(marked("red  fox red\r\nfox redfox", {"red fox"}, {.any_space = true}),
            "<red  fox> <red\r\nfox> redfox");
  EXPECT_EQ(marked("\nGAA\r\nTTC\n", {"GAATTC"}, {.skip = "\r\n"}), "\n<GAA\r\nTTC>\n");
  EXPECT_EQ(marked("it\u2019s", {"it's"}, {.equate = {"'\u2019"}}), "<it\u2019s>");
  EXPECT_EQ(marked("\u8bf7\u7528mlopez\u767b\u5f55 xmlopez", {"mlopez"},
                   {.boundary = Boundary::word_by_script}),
            "\u8bf7\u7528<mlopez>\u767b\u5f55 xmlopez");
  EXPECT_EQ(marked("not-evil.com evil.com.au evil.com", {"evil.com"},
                   {.boundary = Boundary::word, .word_characters = "-."}),
            "not-evil.com evil.com.au <evil.com>");
}

TEST(Folding, AMatchCoversWholeUnits) {
  EXPECT_EQ(
      marked("\u00dfs", {"s"}, {.letter_case = any_case, .normalization = Normalization::nfkc}),
      "\u00df<s>");
  EXPECT_EQ(marked("cafe\u0301 cafe", {"cafe"}, {.normalization = Normalization::nfc}),
            "cafe\u0301 <cafe>");
  EXPECT_EQ(marked("cafe\u0301", {"cafe"}, {.ignore_accents = true}), "<cafe\u0301>");
  EXPECT_EQ(marked("\u0439 \u0451", {"\u0438", "\u0435"}, {.ignore_accents = true}),
            "\u0439 <\u0451>");
  EXPECT_EQ(marked("x\n\u05b8a", {"\na"}, {.ignore_accents = true}), "x<\n\u05b8a>");
  EXPECT_EQ(marked("a \t b", {"a "}, {.any_space = true}), "<a \t >b");
}

TEST(Folding, ALongRunEndsAMatchHoweverTheTextIsCut) {
  const std::vector<std::pair<Options, std::string>> runs = {
      {{.skip = "-"}, "-"}, {{.any_space = true}, " "}, {{.ignore_accents = true}, "\u0301"}};
  for (const auto& [options, unit] : runs) {
    const PatternSet set({options.any_space ? "a b" : "ab"}, options);
    for (const std::size_t count : {200U, 254U, 256U, 5000U}) {
      const std::string text = 'a' + repeated(unit, count * unit.size()) + 'b';
      const Matches due = count < 256 ? Matches{{0, text.size(), 0}} : Matches();
      EXPECT_EQ(differences::of_every_search(set, text, due, {1, 7, 300}), "") << count << unit;
    }
  }
}

TEST(Folding, AStreamHoldsABoundedTailAndNoLineEnd) {
  const Options options = {.ignore_accents = true, .any_space = true, .skip = "-"};
  const PatternSet set({"ab c", "d"}, options);
  for (const std::string unit : {"-", " ", "\u0301"}) {
    pawl::Stream stream(set);
    stream.feed("ab", [](const pawl::Match&) {});
    for (int i = 0; i < 3000; ++i) {
      stream.feed(unit, [](const pawl::Match&) {});
      ASSERT_LE(stream.pending(), set.max_match_length());
    }
    stream.feed("x\n", [](const pawl::Match&) {});
    EXPECT_EQ(stream.pending(), 0);
  }
}

TEST(Folding, AStoppedSplitterPassesNothingAfterItsDelimiter) {
  pawl::Splitter splitter(PatternSet({"ab"}, {.boundary = Boundary::word, .skip = "-"}));
  std::string out;
  const auto text = [&out](std::string_view piece) { out += piece; };
  const auto stop = [](const pawl::Match&) { return false; };
  splitter.feed("x ab--", text, stop);
  EXPECT_EQ(splitter.feed(" y", text, stop), 0);
  EXPECT_EQ(out, "x ");
  splitter.feed(" y", text, stop);
  splitter.finish(text);
  EXPECT_EQ(out, "x -- y");
}

TEST(Folding, ADelimiterThatHoldsAnotherCanEndFirst) {
  const PatternSet set({"s", "assb"},
                       {.letter_case = any_case, .normalization = Normalization::nfkc});
  EXPECT_EQ(differences::of_every_search(set, "a\u00dfb", {{0, 4, 1}}, {1}), "");
}

TEST(Folding, SearchesDoNotAllocate) {
  const Options options = {
      .letter_case = any_case, .normalization = Normalization::nfkc, .any_space = true};
  const std::string text = repeated("\u00df  e\u0301", 70'000);
  for (const std::size_t size : {6U, 6000U}) {
    const PatternSet set({repeated("ss \u00e9", size + 4) + 'x', "ss"}, options);
    pawl::Stream stream(set, pawl::Overlap::no);
    std::size_t streamed = 0;
    const Allocations made = allocations_of([&] {
      EXPECT_EQ(set.count(text, pawl::Overlap::no), 10'000);
      EXPECT_TRUE(set.contains(text));
      stream.feed(text, [&streamed](const pawl::Match&) { ++streamed; });
      stream.finish([&streamed](const pawl::Match&) { ++streamed; });
    });
    EXPECT_EQ(streamed, 10'000);
    EXPECT_EQ(made.calls, 0);
  }
}

TEST(Options, ThatContradictEachOtherAreRefusedByName) {
  const std::vector<std::pair<Options, std::string>> faults = {
      {{.element_size = 3}, "element_size is 3"},
      {{.boundary = Boundary::word, .element_size = 2}, "not UTF-8"},
      {{.word_characters = "-"}, "unless whole words"},
      {{.skip = "'", .equate = {"'\u2019"}}, "U+0027 is in equate, and is also skipped"},
      {{.boundary = Boundary::word, .skip = "-", .word_characters = "-"}, "also skipped"},
      {{.normalization = Normalization::nfkc, .equate = {"\ufb01x"}}, "one character"},
      {{.rules = {.utf8 = false}, .ignore_accents = true}, "need UTF-8"},
      {{.skip = "ab"}, "pattern 1 folds to nothing"}};
  for (const auto& fault : faults) {
    const std::string message =
        message_of<std::invalid_argument>([&] { PatternSet({"x", "ab"}, fault.first); });
    EXPECT_NE(message.find(fault.second), pawl::npos) << message;
  }
  EXPECT_THROW(PatternSet({'a' + repeated("\u0301", 600)}, {.normalization = Normalization::nfc}),
               std::invalid_argument);
}

TEST(Huge, ASecretThatExpandsPastTheLimitIsRefusedWhenItIsAdded) {
  pawl::Redactor redactor(PatternSet({"key"}, pawl::Case::sensitive, Boundary::word));
  const std::string spaces(std::size_t{100} << 20, ' ');
  const std::string message = message_of<std::length_error>([&] { redactor.add(spaces); });
  EXPECT_NE(message.find("expand"), pawl::npos) << message;
  std::string out;
  const auto write = [&out](std::string_view piece) { out += piece; };
  redactor.feed("a key", write);
  redactor.finish(write);
  EXPECT_EQ(out, "a ***");
}

TEST(Sets, TellWhatTheyHold) {
  EXPECT_EQ(PatternSet().size(), 0);
  EXPECT_FALSE(PatternSet().contains("a"));
  const PatternSet set({"US", "kk", "us"}, any_case);
  EXPECT_EQ(set.size(), 3);
  EXPECT_EQ(set[0], "US");
  EXPECT_EQ(set.first_equal(2), 0);
  EXPECT_EQ(set.max_match_length(), 6);
  EXPECT_EQ(set.tally("us kkk US"), (Counts{2, 2, 2}));
  EXPECT_EQ(set.tally("us kkk US", pawl::Overlap::no), (Counts{2, 1, 2}));
  EXPECT_EQ(PatternSet({"one"})[0], "one");
}

TEST(Sets, ReportTheMemoryThatTheyKeep) {
  naive::Words words;
  while (words.size() < 5000) words.push_back("word" + std::to_string(words.size() * 7919));
  std::size_t reported = 0;
  [[maybe_unused]] const Allocations made =
      allocations_of([&] { reported = PatternSet(words).memory_usage(); });
  EXPECT_GT(reported, 10 * words.size());
#ifndef _WIN32  // A DLL has its own operator new.
  EXPECT_LT(reported, made.bytes);
#endif
}

TEST(Elements, NeverStraddle) {
  const PatternSet one({"\1\0"sv}, {.element_size = 2});
  EXPECT_FALSE(one.contains("\0\1\0\0"sv));
  pawl::Redactor redactor(one, "*");
  std::string out;
  const auto write = [&out](std::string_view piece) { out += piece; };
  redactor.feed("xyz", write);
  redactor.add("ab");
  redactor.feed("abxab", write);
  redactor.finish(write);
  EXPECT_EQ(out, "xyzabx*");
}

TEST(Signatures, AreReadAsDisassemblersWriteThem) {
  const auto set = PatternSet::from_hex({"48 8B ? 4?", "488b??4?", "?8 8b"});
  EXPECT_EQ(collect(set.find_all(".\x48\x8b\x01\x41")), (Matches{{1, 2, 2}, {1, 4, 0}}));
  EXPECT_EQ(set.tally(".\x48\x8b\x01\x41"), (Counts{1, 1, 1}));
  EXPECT_EQ(set[0], "48 8B ? 4?");
}

TEST(Signatures, ThatCannotBeReadAreRefusedByName) {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"48 [2-4] e8", "jumps"},
      {"(48|49)", "alternatives"},
      {"?? ?", "only wildcards"},
      {" ", "empty"},
      {"48 8", "odd number"},
      {"4g", "'g' at position 2"},
      {repeated("00", 512) + "??", "257 bytes"}};
  for (const auto& fault : faults) {
    const std::string message = message_of<std::invalid_argument>(
        [&] { (void)PatternSet::from_hex({"00"sv, fault.first}); });
    EXPECT_NE(message.find(fault.second), pawl::npos) << message;
    EXPECT_NE(message.find("signature 1"), pawl::npos) << message;
  }
}

}  // namespace
