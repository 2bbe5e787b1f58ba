// The linear bound, checked by counting the engine's steps: vector comparisons, table steps, trie
// steps and blocks skipped. Each case runs at 1x and 10x the size of the text and of the pattern,
// against one fixed number of steps per byte.
#include <gtest/gtest.h>

#include <functional>
#include <pawl/pawl.hpp>

#include "base/work.hpp"
#include "support/inputs.hpp"

namespace {

using inputs::repeated;
using Words = std::vector<std::string>;

/// The scalar back end, whose vector is one byte, comes closest to this.
constexpr std::size_t steps_per_byte = 8;

/// A one-shot call may spend this much more before it turns to the table.
constexpr std::size_t trial_steps = 20000;
constexpr std::size_t trial_steps_per_pattern_byte = 300;

struct Input {
  std::string name;
  std::string text;
  std::string pattern;
};

std::string spoilt(std::string string, std::size_t index) {
  string[index] = string[index] == 'a' ? 'b' : 'a';
  return string;
}

std::vector<Input> hostile_inputs(std::size_t n, std::size_t m) {
  const std::string run(m, 'a');
  inputs::Random random(0);
  std::string near_copies;
  while (near_copies.size() < n) near_copies += spoilt(inputs::thue_morse(m), random.below(m));
  std::vector<Input> all = {
      {"dense", std::string(n, 'a'), run},
      {"runs just short", repeated(run.substr(1) + 'b', n), run},
      {"runs just long", repeated(run + "aaab", n), spoilt(run, m - 1)},
      {"dense Fibonacci", inputs::fibonacci(n), inputs::fibonacci(m)},
      {"near copies", near_copies, inputs::thue_morse(m)},
  };
  for (const std::size_t flaw : {std::size_t{1}, m / 3, m - 1}) {
    all.push_back({"one letter", std::string(n, 'a'), spoilt(run, flaw)});
    all.push_back({"periodic", repeated("aab", n), spoilt(repeated("aab", m), flaw)});
    all.push_back({"Fibonacci", inputs::fibonacci(n), spoilt(inputs::fibonacci(m), flaw)});
    all.push_back({"Thue-Morse", inputs::thue_morse(n), spoilt(inputs::thue_morse(m), flaw)});
  }
  return all;
}

std::uint64_t work_of(const std::function<void()>& action) {
  pawl::detail::work_done = 0;
  action();
  EXPECT_GT(pawl::detail::work_done, 0) << "nothing was counted";
  return pawl::detail::work_done;
}

template <class Range>
void drain(const Range& range) {
  (void)std::distance(range.begin(), range.end());
}

template <class Feed>
void feed_chunks(std::string_view text, std::size_t size, Feed feed) {
  for (std::size_t start = 0; start < text.size(); start += size) feed(text.substr(start, size));
}

class Linearity : public testing::TestWithParam<std::tuple<int, int>> {
 protected:
  const std::size_t n = std::size_t(std::get<0>(GetParam()));
  const std::size_t m = std::size_t(std::get<1>(GetParam()));

  void expect_linear(const char* what, const std::function<void()>& action, std::size_t extra = 0) {
    EXPECT_LE(work_of(action), steps_per_byte * (n + m) + extra) << what;
  }

  template <class Patterns>
  void expect_linear_streams(const Patterns& patterns, std::string_view text) {
    const auto ignore = [](auto) {};
    for (const std::size_t size : {std::size_t{1}, m / 2, n}) {
      pawl::Replacer replacer(patterns, "x");
      pawl::Redactor redactor(patterns);
      pawl::Splitter splitter(patterns);
      expect_linear("Replacer",
                    [&] { feed_chunks(text, size, [&](auto c) { replacer.feed(c, ignore); }); });
      expect_linear("Redactor",
                    [&] { feed_chunks(text, size, [&](auto c) { redactor.feed(c, ignore); }); });
      expect_linear("Splitter", [&] {
        feed_chunks(text, size, [&](auto c) { splitter.feed(c, ignore, ignore); });
      });
    }
    pawl::Stream stream(patterns, pawl::Overlap::no);
    expect_linear(
        "a stream stopped at each match",
        [&] {
          while (!text.empty()) text.remove_prefix(stream.feed(text, [](auto) { return false; }));
        },
        2 * n);
  }
};

TEST_P(Linearity, OnePattern) {
  for (const Input& input : hostile_inputs(n, m)) {
    SCOPED_TRACE(input.name);
    const std::string& text = input.text;
    for (const auto letter_case : {pawl::Case::sensitive, pawl::Case::ascii_insensitive}) {
      EXPECT_LE(work_of([&] { (void)pawl::Pattern(input.pattern, letter_case); }), 6 * m);
      const pawl::Pattern pattern(input.pattern, letter_case);
      expect_linear("find_all", [&] { drain(pattern.find_all(text)); });
      expect_linear("find_all, no overlap",
                    [&] { drain(pattern.find_all(text, pawl::Overlap::no)); });
      expect_linear("count", [&] { (void)pattern.count(text); });
      expect_linear("rfind", [&] { (void)pattern.rfind(text); });
    }
    const std::size_t trial = trial_steps + trial_steps_per_pattern_byte * m;
    expect_linear("one-shot find", [&] { (void)pawl::find(text, input.pattern); }, trial);
    expect_linear("one-shot rfind", [&] { (void)pawl::rfind(text, input.pattern); }, trial);
    expect_linear("one-shot count", [&] { (void)pawl::count(text, input.pattern); }, trial);
    expect_linear_streams(pawl::Pattern(input.pattern), text);
  }
}

TEST_P(Linearity, SetsWhereRestartingWouldBeQuadratic) {
  for (const Input& input : hostile_inputs(n, m)) {
    SCOPED_TRACE(input.name);
    const Words words = {"a", input.pattern};
    // The trie, its links and two step tables.
    EXPECT_LE(work_of([&] { (void)pawl::PatternSet(words); }), 4 * steps_per_byte * m);
    const pawl::PatternSet set(words);
    expect_linear("find_all", [&] { drain(set.find_all(input.text)); });
    expect_linear("no overlap", [&] { drain(set.find_all(input.text, pawl::Overlap::no)); });
    expect_linear_streams(set, input.text);
  }
}

TEST_P(Linearity, NestedPatternsCostOnlyTheMatchesReported) {
  Words words;
  while (words.size() < m / 10) words.emplace_back(words.size() + 1, 'a');
  const pawl::PatternSet set(words);
  const std::string text(n, 'a');
  expect_linear("no overlap", [&] { drain(set.find_all(text, pawl::Overlap::no)); });
  expect_linear_streams(set, text);
}

/// Writes a and b as letters or words, with every third in its longest spelling.
std::string spelt(std::string_view plain, const char* separator) {
  std::string text;
  for (std::size_t i = 0; text.size() < plain.size(); ++i) {
    text += plain[i] == 'a' ? (i % 3 == 0 ? "\u212a" : "k") : (i % 3 == 0 ? "\u017f" : "S");
    text += separator;
  }
  return text;
}

TEST_P(Linearity, UnicodeCaseAndWholeWords) {
  for (const Input& input : hostile_inputs(n, m)) {
    SCOPED_TRACE(input.name);
    for (const auto boundary : {pawl::Boundary::none, pawl::Boundary::word}) {
      const char* const separator = boundary == pawl::Boundary::word ? " " : "";
      const std::string text = spelt(input.text, separator);
      const Words words = {spelt(input.pattern, separator) + 'k', "k"};
      const auto compile = [&] {
        return pawl::PatternSet(words, pawl::Case::unicode_insensitive, boundary);
      };
      EXPECT_LE(work_of([&] { (void)compile(); }), 2 * steps_per_byte * m);
      const pawl::PatternSet set = compile();
      expect_linear("find_all", [&] { drain(set.find_all(text)); });
      expect_linear("no overlap", [&] { drain(set.find_all(text, pawl::Overlap::no)); });
      const pawl::Pattern pattern(words[0], pawl::Case::unicode_insensitive, boundary);
      expect_linear("rfind", [&] { (void)pattern.rfind(text); });
      if (n < 100'000) expect_linear_streams(set, text);
    }
  }
}

// Testing the ends of each occurrence, or only walking past each, would take n times m here.
TEST_P(Linearity, NestedWordsCostOnlyTheMatchesReported) {
  Words runs;
  Words phrases = {"k"};
  while (runs.size() < m / 10) runs.emplace_back(runs.size() + 1, 'k');
  while (phrases.size() < m / 20) phrases.push_back(phrases.back() + " k");
  for (const Words& words : {runs, phrases}) {
    const std::string text = spelt(std::string(n, 'a'), words == runs ? "" : " ");
    const pawl::PatternSet set(words, pawl::Case::unicode_insensitive, pawl::Boundary::word);
    expect_linear("count", [&] { EXPECT_EQ(set.count(text) == 0, words == runs); });
    expect_linear("no overlap", [&] { drain(set.find_all(text, pawl::Overlap::no)); });
    if (n < 100'000) expect_linear_streams(set, text);
  }
}

INSTANTIATE_TEST_SUITE_P(Sizes, Linearity,
                         testing::Combine(testing::Values(20'000, 200'000),
                                          testing::Values(1'000, 10'000)));

TEST(Work, AReverseSearchThroughARunIsLinear) {
  const std::string text(4 << 20, 'a');
  const std::string pattern = "ab" + std::string(4000, 'a');
  EXPECT_LE(work_of([&] { EXPECT_EQ(pawl::rfind(text, pattern), pawl::npos); }), text.size());
}

TEST(Work, LeapsOverRunsThatAreJustShort) {
  const std::string run(1000, 'a');
  const std::string text = repeated(run.substr(1) + 'b', 1'000'000);
  const pawl::Pattern pattern(run);
  EXPECT_LE(work_of([&] { EXPECT_EQ(pattern.count(text), 0); }), 8 * text.size() / run.size());
}

TEST(Work, HasNoCliffAtAVectorWidth) {
  std::mt19937 random(1);
  std::string text(200'000, '\0');
  for (char& letter : text) letter = char('a' + random() % 26);
  const auto work_for = [&](std::size_t size) {
    const pawl::Pattern pattern(text.substr(5000, size));
    return double(work_of([&] { EXPECT_EQ(pattern.count(text), 1); }));
  };
  EXPECT_NEAR(work_for(63) / work_for(64), 1, 0.3);
  EXPECT_NEAR(work_for(65) / work_for(64), 1, 0.3);
}

}  // namespace
