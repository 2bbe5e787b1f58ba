// Compiled patterns shared by threads. The tsan preset runs this under ThreadSanitizer.
#include <gtest/gtest.h>

#include <pawl/pawl.hpp>
#include <thread>

#include "support/inputs.hpp"
#include "support/naive.hpp"

namespace {

TEST(Threads, ShareOneSetAndOnePattern) {
  inputs::Random random(1);
  const naive::Words words = random.words(200, 4, 40);
  const std::string text = random.letters(20000) + words[0];
  const pawl::PatternSet set(words);
  const pawl::Pattern pattern(words[0]);
  const std::size_t overlapping = naive::overlapping(text, words).size();
  const std::size_t leftmost = naive::leftmost_longest(text, words).size();
  const std::size_t single = naive::offsets(text, words[0]).size();

  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      std::size_t streamed = 0;
      pawl::Stream(set).feed(text, [&streamed](pawl::Match) { ++streamed; });
      EXPECT_EQ(streamed, overlapping);
      EXPECT_EQ(set.count(text, pawl::Overlap::no), leftmost);
      EXPECT_EQ(pattern.count(text), single);
      EXPECT_EQ(pawl::count(text, words[0]), single);
    });
  }
}

}  // namespace
