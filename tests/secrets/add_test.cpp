// Secrets that a Redactor learns in mid-text.
#include <gtest/gtest.h>

#include <cstring>

#include "support/added_secrets.hpp"
#include "support/allocations.hpp"
#include "support/inputs.hpp"
#include "support/property.hpp"

namespace {

using differences::Secret;
using pawl::Boundary;
using pawl::Case;

struct Session {
  Session& feed(std::string_view chunk) {
    redactor.feed(chunk, [this](std::string_view piece) { out += piece; });
    return *this;
  }
  Session& add(std::string_view secret) {
    redactor.add(secret);
    return *this;
  }
  std::string finish() {
    redactor.finish([this](std::string_view piece) { out += piece; });
    return std::exchange(out, "");
  }

  pawl::Redactor redactor = pawl::Redactor({});
  std::string out = {};
};

TEST(AddedSecrets, WhatIsHalfMaskedStaysProtected) {
  Session session = {pawl::Redactor({"admin", "admin:pw123"})};
  EXPECT_EQ(session.feed("x admin:p").add("beta").feed("w123 beta").finish(), "x *** ***");
}

TEST(AddedSecrets, AMatchUnderWaySurvivesTheMergingOfItsSet) {
  Session session;
  session.add("abcdef").feed("ab").add("1234567").feed("cd").add("some longer secret");
  EXPECT_EQ(session.feed("ef.").finish(), "***.");
}

TEST(AddedSecrets, OnlyWhatStartsAfterTheCallCounts) {
  Session session = {pawl::Redactor({"abz"})};
  EXPECT_EQ(session.feed("a").add("abc").add("bc").feed("bc abc").finish(), "a*** ***");
}

TEST(AddedSecrets, FollowTheRulesOfThePatternOrSet) {
  Session ascii = {pawl::Redactor(pawl::Pattern("x", Case::ascii_insensitive))};
  EXPECT_EQ(ascii.add("key").feed("monKEY").finish(), "mon***");
  Session words = {pawl::Redactor(pawl::PatternSet({}, Case::unicode_insensitive, Boundary::word))};
  words.feed("mon")
      .add("key")
      .feed("key \xc3")
      .add("pin")
      .feed(
          "\xa9pin \xe2\x84\xaa"
          "EY pin");
  EXPECT_EQ(words.finish(), "monkey \xc3\xa9pin *** ***");
}

TEST(AddedSecrets, AWordGoesOnAcrossWhatWasSkippedBeforeTheCall) {
  const pawl::Options options = {.boundary = Boundary::word, .skip = "\n\u2027"};
  for (const std::size_t count : {1U, 8U, 9U, 255U}) {
    for (const char* const skipped : {"\n", "\u2027"}) {
      const std::string gap = inputs::repeated(skipped, count * std::strlen(skipped));
      Session session = {pawl::Redactor(pawl::PatternSet({}, options))};
      session.feed(std::string(5000, ' ') + "mon");
      for (const char byte : gap) session.feed({&byte, 1});
      EXPECT_EQ(session.add("key").feed("key key").finish().substr(5000), "mon" + gap + "key ***");
    }
  }
}

TEST(AddedSecrets, AWordGoesOnAcrossACharacterThatTheCallCuts) {
  const pawl::Options options = {.boundary = Boundary::word, .skip = "\u2027"};
  Session session = {pawl::Redactor(pawl::PatternSet({}, options))};
  EXPECT_EQ(session.feed("mon\xe2\x80").add("key").feed("\xa7key key").finish(),
            "mon\u2027key ***");
}

TEST(AddedSecrets, OutlastResetButStayOutOfEarlierCopies) {
  Session session;
  Session copy = session.add("one").feed("o");
  session.add("two").redactor.reset();
  EXPECT_EQ(session.feed("ne one two").finish(), "ne *** ***");
  EXPECT_EQ(copy.feed("ne two").finish(), "*** two");
}

TEST(AddedSecrets, AnEmptyOneIsRefusedAndChangesNothing) {
  Session session;
  EXPECT_THROW(session.add("key").feed("k").add(""), std::invalid_argument);
  EXPECT_EQ(session.feed("ey").finish(), "***");
}

TEST(AddedSecrets, OneAddedWhileStoppedServesTheNextText) {
  Session session;
  session.redactor.feed("text", [](std::string_view) { return false; });
  EXPECT_EQ(session.add("key").feed("key").finish(), "");
  EXPECT_EQ(session.feed("key").finish(), "***");
}

TEST(AddedSecrets, TheStateDoesNotGrowWithTheMatchesInAChunk) {
  const std::string text(1 << 20, 'a');
  pawl::Redactor redactor({"a"}, "");
  redactor.feed(text, [](std::string_view) {});
  EXPECT_LT(allocations_of([&] { return pawl::Redactor(redactor); }).bytes, text.size());
  EXPECT_EQ(redactor.masks(), text.size());
}

TEST(AddedSecrets, MasksJoinAcrossTheSlicesOfAHugeChunk) {
  Session session = {pawl::Redactor({"aba"})};
  EXPECT_EQ(session.add("bab").feed('x' + inputs::repeated("ab", 200000) + 'x').finish(), "x***x");
}

TEST(AddedSecrets, PositionAndMasksAreRightWithinWrite) {
  pawl::Redactor redactor({"key"}, "*");
  std::string log;
  const auto write = [&](std::string_view piece) {
    log +=
        std::to_string(redactor.position()).append(piece) + std::to_string(redactor.masks()) + ' ';
  };
  redactor.feed("a-key-k", write);
  redactor.finish(write);
  EXPECT_EQ(log, "0a-0 2*1 5-1 6k1 ");
}

std::string random_difference(inputs::Random& random, const naive::Words& words,
                              const std::string& text, differences::SecretRules rules) {
  const std::size_t given = random.below(3) == 0 ? 0 : random.below(words.size());
  const std::size_t latest = random.size_up_to(text.size() + 1);
  naive::Words first;
  std::vector<Secret> added;
  for (const std::string& word : words) {
    first.size() < given ? first.push_back(word) : added.push_back({word, random.below(latest)});
  }
  return differences::of_added_secrets(text, first, added, rules,
                                       {random.size_up_to(300), random.below(3)});
}

TEST(AddedSecrets, AnyChunkingAndAnyOrder) {
  check_property([](inputs::Random& random, Case letter_case) {
    const naive::Words words = random.words(random.size_up_to(40), random.size_up_to(12), 150);
    return random_difference(random, words, random.text(words, 1500), {letter_case});
  });
}

TEST(AddedSecrets, AnyChunkingAndAnyOrderOfCharacters) {
  // Cases of unequal length, word and other characters of each size, and stray bytes.
  const naive::Words letters = {
      "k", "K", "\xe2\x84\xaa", " ",    "-",        "\xc3\xa9", "\xc3\x89",
      "k", " ", "\xe2\x80\x94", "\xc3", "\xe2\x84", "\xa9",     "\xf0\x90\x90\x80"};
  check_property([&](inputs::Random& random, Case letter_case) {
    const std::size_t variety = 3 + random.below(letters.size() - 2);
    const auto spell = [&](std::size_t size) {
      std::string string;
      while (size-- != 0) string += letters[random.below(variety)];
      return string;
    };
    naive::Words words(random.size_up_to(16));
    for (std::string& word : words) word = spell(random.size_up_to(6));
    std::string text;
    for (std::size_t parts = random.below(40); parts != 0; --parts) {
      text += random.below(2) == 0 ? words[random.below(words.size())] : spell(random.below(4));
    }
    const std::size_t kind = random.below(3);
    return random_difference(random, words, text,
                             {kind == 0 ? letter_case : Case::unicode_insensitive,
                              kind == 1 ? Boundary::none : Boundary::word});
  });
}

}  // namespace
