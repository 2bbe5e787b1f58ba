// The steps that a set's short cuts save, counted as in linearity_test.cpp.
#include "base/work.hpp"

#include <gtest/gtest.h>

#include <pawl/pawl.hpp>

#include "support/inputs.hpp"

namespace {

using Words = std::vector<std::string>;

std::uint64_t work_to_count(const Words& words, std::string_view text, std::size_t expected) {
  const pawl::PatternSet set(words);
  pawl::detail::work_done = 0;
  EXPECT_EQ(set.count(text), expected);
  return pawl::detail::work_done;
}

TEST(SetWork, CountingDoesNotVisitEachOccurrence) {
  const std::string text(100'000, 'a');
  Words words;
  std::size_t expected = 0;
  while (words.size() < 1500)
    expected += text.size() - words.emplace_back(words.size() + 1, 'a').size() + 1;
  EXPECT_LE(work_to_count(words, text, expected), 8 * text.size());  // As any search may take.
}

TEST(SetWork, ACommonStartIsNotWalkedByteByByte) {
  const std::string start = "https://static.example.org/files/";
  Words words;
  while (words.size() < 1000) words.push_back(start + std::to_string(100'000 + 2 * words.size()));
  std::string log;
  for (int line = 0; line < 2000; ++line) log += start + std::to_string(100'000 + line) + '\n';
  EXPECT_LE(work_to_count(words, log, 1000), log.size() / 4);
}

TEST(SetWork, AFilterThatDoesNotPayIsDropped) {
  const std::string text(200'000, 'a');
  const std::string run(180, 'a');
  // Every window is a candidate, and would take a dozen hops.
  EXPECT_LE(work_to_count({run + 'b', run + 'c'}, text, 0), 4 * text.size());
}

}  // namespace
