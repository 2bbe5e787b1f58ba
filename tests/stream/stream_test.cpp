// Streams and filters: their interface, and the cases that others have got wrong.
#include <gtest/gtest.h>

#include <pawl/pawl.hpp>
#include <stdexcept>

#include "support/allocations.hpp"
#include "support/inputs.hpp"
#include "support/naive.hpp"

namespace {

using Pieces = std::vector<std::string>;

void ignore_match(pawl::Match /*match*/) {}

auto append_to(std::string& out) {
  return [&out](std::string_view piece) { out += piece; };
}

/// Every way to cut the text into chunks.
std::vector<Pieces> chunkings(std::string_view text) {
  std::vector<Pieces> all;
  for (const std::string& cuts : inputs::all_strings("|.", text.size() - 1, text.size() - 1)) {
    Pieces& chunks = all.emplace_back(1);
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (i > 0 && cuts[i - 1] == '|') chunks.emplace_back();
      chunks.back() += text[i];
    }
  }
  return all;
}

template <class Filter>
void expect_output(Filter filter, std::string_view text, std::string_view expected) {
  for (const Pieces& chunks : chunkings(text)) {
    std::string out;
    for (const std::string& chunk : chunks) filter.feed(chunk, append_to(out));
    filter.finish(append_to(out));
    ASSERT_EQ(out, expected);
  }
}

void expect_pieces(const pawl::PatternSet& delimiters, std::string_view text,
                   const Pieces& expected) {
  pawl::Splitter splitter(delimiters);
  for (const Pieces& chunks : chunkings(text)) {
    Pieces pieces(1);
    const auto on_text = [&](std::string_view piece) { pieces.back() += piece; };
    for (const std::string& chunk : chunks) {
      splitter.feed(chunk, on_text, [&](pawl::Match) { pieces.emplace_back(); });
    }
    splitter.finish(on_text);
    ASSERT_EQ(pieces, expected);
  }
}

TEST(Stream, FindsOverlapsAcrossChunks) {
  for (const Pieces& chunks : chunkings("ababa")) {
    pawl::Stream stream(pawl::Pattern("aba"));
    naive::Matches found;
    for (const std::string& chunk : chunks) {
      stream.feed(chunk, [&](pawl::Match match) { found.push_back(match); });
    }
    ASSERT_EQ(found, (naive::Matches{{0, 3, 0}, {2, 3, 0}}));
  }
}

TEST(Stream, SaysWhichBytesAreInDoubt) {
  for (const Pieces& chunks : chunkings("xxab")) {
    pawl::Stream stream(pawl::Pattern("abc"));
    for (const std::string& chunk : chunks) stream.feed(chunk, ignore_match);
    ASSERT_EQ(stream.pending(), 2);
  }
}

TEST(Stream, ACopySavesTheStateAndResetForgetsIt) {
  pawl::Stream stream(pawl::PatternSet{"abc", "x"});
  stream.feed("..ab", ignore_match);
  pawl::Stream saved = stream;
  stream.reset();
  naive::Matches found;
  const auto note = [&](pawl::Match match) { found.push_back(match); };
  stream.feed("cx", note);
  stream = saved;
  stream.feed("c", note);
  saved.feed("x", note);
  EXPECT_EQ(found, (naive::Matches{{1, 1, 1}, {2, 3, 0}, {4, 1, 1}}));
}

TEST(Stream, StopsJustAfterAMatch) {
  pawl::Stream stream(pawl::Pattern("aa"));
  EXPECT_EQ(stream.feed(".." + std::string(500, 'a'), [](pawl::Match) { return false; }), 4);
  EXPECT_EQ(stream.pending(), 1);
}

TEST(Stream, FinishReportsWhatAStopLeftOwed) {
  pawl::Stream stream(pawl::PatternSet{"he", "she"});
  const bool go_on = false;
  EXPECT_EQ(stream.feed("she", [&](pawl::Match) -> const bool& { return go_on; }), 3);
  naive::Matches rest;
  stream.finish([&](pawl::Match match) { rest.push_back(match); });
  EXPECT_EQ(rest, (naive::Matches{{1, 2, 0}}));
}

TEST(Stream, AllocatesNothingPerChunk) {
  const std::string text = inputs::fibonacci(5000);
  for (pawl::Stream stream : {pawl::Stream(pawl::Pattern(text.substr(0, 700))),
                              pawl::Stream(pawl::PatternSet{"aba", "baab"}, pawl::Overlap::no)}) {
    const Allocations made = allocations_of([&] {
      for (std::size_t size = 0; size < text.size(); size += 1 + size) {
        stream.feed({text.data(), size}, ignore_match);
      }
    });
    EXPECT_EQ(made.calls, 0);
  }
}

TEST(Filters, RefuseAnEmptyPattern) {
  const pawl::Pattern empty("");
  EXPECT_THROW(pawl::Stream{empty}, std::invalid_argument);
  EXPECT_THROW(pawl::Replacer(empty, "x"), std::invalid_argument);
  EXPECT_THROW(pawl::Redactor{empty}, std::invalid_argument);
  EXPECT_THROW(pawl::Splitter{empty}, std::invalid_argument);
}

TEST(Replacer, TakesOneReplacementOrOnePerPattern) {
  const pawl::PatternSet set{"ab", "abc"};
  expect_output(pawl::Replacer(set, "ab"), "abcab.", "abab.");
  expect_output(pawl::Replacer({"ab", "abc"}, {"1", ""}), "abcab.", "1.");
  EXPECT_THROW(pawl::Replacer(set, Pieces{"1"}), std::invalid_argument);
  EXPECT_THROW(pawl::Replacer(set, {"1", "2", "3"}), std::invalid_argument);
}

TEST(Redactor, MergesOverlappingSecretsButNotAdjacentOnes) {
  expect_output(pawl::Redactor(pawl::PatternSet{"abc123", "123xyz"}, "***"), "abc123xyz", "***");
  expect_output(pawl::Redactor(pawl::Pattern("ab"), "#"), "abab", "##");
}

TEST(Redactor, MasksASecretWithALineBreak) {
  expect_output(pawl::Redactor(pawl::Pattern("k1\nk2")), "k1\nk2", "***");
}

TEST(Splitter, ReleasesTextAtOnce) {
  std::string out;
  pawl::Splitter(pawl::Pattern("</answer>")).feed("Hi", append_to(out), ignore_match);
  EXPECT_EQ(out, "Hi");
}

TEST(Splitter, HoldsNothingForADelimiterThatCannotEndFirst) {
  std::string out;
  pawl::Splitter(pawl::PatternSet{"\n", "User:\n\n"})
      .feed("hi User:", append_to(out), ignore_match);
  EXPECT_EQ(out, "hi User:");
}

TEST(Splitter, CutsAtTheDelimiterThatEndsFirst) {
  expect_pieces({"a", "is"}, "x is a", {"x ", " ", ""});
  expect_pieces({"\r\n\r\n"}, "a\r\n\r\nb", {"a", "b"});
  expect_pieces({"END"}, "xEN", {"xEN"});
}

TEST(Filters, PassUnchangedTextAsViewsOfTheChunk) {
  const std::string_view chunk = "one KEY two K";
  std::vector<const char*> starts;
  const auto note = [&](std::string_view piece) { starts.push_back(piece.data()); };
  const pawl::Pattern key("KEY");
  pawl::Replacer(key, "").feed(chunk, note);
  pawl::Redactor(key, "").feed(chunk, note);
  pawl::Splitter(key).feed(chunk, note, ignore_match);
  const char* const one = chunk.data();
  const char* const two = one + 7;
  EXPECT_TRUE(starts == std::vector({one, two, one, two, one, two}));
}

TEST(Filters, HoldLittleInAnEndlessRunOfSecrets) {
  const std::string run(1000, 'a');
  const pawl::PatternSet set{"aa", "aaa", std::string(50, 'a') + 'b'};
  pawl::Redactor redactor(set);
  pawl::Replacer replacer(set, "");
  std::string out;
  out.reserve(100);
  const Allocations made = allocations_of([&] {
    for (int i = 0; i < 200; ++i) {
      redactor.feed(run, append_to(out));
      replacer.feed(run, append_to(out));
    }
  });
  EXPECT_EQ(out, "***");
  EXPECT_LT(made.bytes, 5000);
}

TEST(Filters, WriteNothingMoreAfterBeingStopped) {
  const auto check = [](auto filter, auto... on_delimiter) {
    std::string out;
    const auto once = [&out](std::string_view piece) {
      out += piece;
      return false;
    };
    filter.feed("a KEY b KEY K", once, on_delimiter...);
    filter.feed("EY c", once, on_delimiter...);
    filter.finish(once);
    filter.feed("new", once, on_delimiter...);
    EXPECT_EQ(out, "a new");
  };
  const pawl::PatternSet set{"KEY", "KEYS"};
  check(pawl::Replacer(set, "x"));
  check(pawl::Redactor(set));
  check(pawl::Splitter(set), ignore_match);
}

TEST(Filters, StartAfreshWhenResetAfterAThrow) {
  pawl::Redactor redactor(pawl::PatternSet{"KEY", "EYE"});
  const auto refuse = [](std::string_view) { throw std::runtime_error("full"); };
  redactor.feed("KE", refuse);
  EXPECT_THROW(redactor.feed(std::string("YE and the rest of a KE"), refuse), std::runtime_error);
  redactor.reset();
  expect_output(redactor, "Y KEY", "Y ***");
}

}  // namespace
