// The linear bound for folding, elements, signatures and tallies, counted as in linearity_test.cpp.
#include "base/work.hpp"

#include <gtest/gtest.h>

#include <pawl/pawl.hpp>

#include "support/inputs.hpp"

namespace {

using inputs::repeated;
using pawl::Options;
using pawl::PatternSet;
using Words = std::vector<std::string>;

constexpr std::size_t text_size = 120'000;

/// The most steps for each byte that any search takes, but those that list every occurrence.
std::uint64_t most_work(const PatternSet& set, std::string_view text) {
  std::uint64_t most = 0;
  const auto measure = [&](auto action) {
    pawl::detail::work_done = 0;
    action();
    most = std::max(most, pawl::detail::work_done);
  };
  measure([&] { (void)set.count(text); });
  measure([&] { (void)set.tally(text); });
  measure([&] { (void)set.count(text, pawl::Overlap::no); });
  measure([&] { (void)std::ranges::distance(set.find_all(text, pawl::Overlap::no)); });
  for (const std::size_t size : {1U, 1000U}) {
    pawl::Redactor redactor(set);
    pawl::Replacer replacer(set, "x");
    measure([&] {
      for (std::size_t at = 0; at < text.size(); at += size)
        redactor.feed(text.substr(at, size), [](auto) {});
    });
    measure([&] {
      for (std::size_t at = 0; at < text.size(); at += size)
        replacer.feed(text.substr(at, size), [](auto) {});
    });
  }
  EXPECT_GT(most, 0) << "nothing was counted";
  return most / text.size();
}

TEST(OptionWork, LongRunsOfMarksSpacesAndSkippedCharacters) {
  const PatternSet set({"a b", "ab", "\u00e1"},
                       {.normalization = pawl::Normalization::nfc, .any_space = true, .skip = "-"});
  for (const std::string unit : {"\u0301\u0323", " ", "-", "- \u0301"}) {
    for (const std::size_t run : {100U, 250U, 100'000U}) {
      EXPECT_LE(most_work(set, repeated('a' + repeated(unit, run * unit.size()), text_size)), 12)
          << unit << run;
    }
  }
}

TEST(OptionWork, LongPatternsInTextThatExpands) {
  const Options options = {.letter_case = pawl::Case::unicode_insensitive,
                           .normalization = pawl::Normalization::nfkc};
  for (const std::size_t size : {1001U, 10'001U}) {
    const std::string run(size, 's');
    for (const Words& words : {Words{run}, {"s", "ss", run + 'x'}, {run, run + "sx"}}) {
      EXPECT_LE(most_work(PatternSet(words, options), repeated("\u00df", text_size)), 16) << size;
    }
  }
}

TEST(OptionWork, NestedSequencesInARunOfZeros) {
  Words words;
  while (words.size() < 500) words.emplace_back(4 * words.size() + 4, '\0');
  EXPECT_LE(most_work(PatternSet(words, {.element_size = 4}), std::string(text_size, '\0')), 8);
}

TEST(OptionWork, OneSignatureInARunOfZeros) {
  const std::string zeros(text_size, '\0');
  for (const std::string hex : {"00 ?? 00 ?? 01", "00 00 00 00 00 ?? 01", "00 ?? 00"}) {
    EXPECT_LE(most_work(PatternSet::from_hex({hex}), zeros), 24) << hex;
  }
}

TEST(OptionWork, AWholeWordInARunOfItsLetter) {
  EXPECT_LE(most_work(PatternSet({"0000"}, {.boundary = pawl::Boundary::word}),
                      std::string(text_size, '0')),
            8);
}

}  // namespace
