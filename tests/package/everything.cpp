// Calls each function that the C++ headers leave to the library, so that a lost export cannot link.
#include <iostream>
#include <pawl/pawl.hpp>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace {

void print(std::string_view text) { std::cout << text; }
void print_offset(pawl::Match match) { std::cout << match.offset; }

template <class Filter>
void rewrite(Filter filter) {
  filter.reset();
  filter.feed("xabxa", print);
  filter.finish(print);
  print(" ");
}

template <class Patterns>
void use(const Patterns& patterns) {
  std::cout << patterns.contains("xab") << patterns.count("abab") << patterns.find_all("x").empty()
            << ' ';

  pawl::Stream stream(patterns);
  stream.reset();
  stream.feed("xabxa", print_offset);
  std::cout << stream.pending() << ' ';
  stream.finish(print_offset);

  rewrite(pawl::Replacer(patterns, "-"));
  rewrite(pawl::Replacer(patterns, std::vector<std::string_view>{"+"}));
  rewrite(pawl::Redactor(patterns));

  const auto same = [](std::string_view matched, pawl::Match /*match*/) { return matched; };
  std::cout << pawl::replace("ab", patterns, "-") << pawl::replace("ab", patterns, {"+"})
            << pawl::replace("ab", patterns, same) << pawl::redact("ab", patterns)
            << patterns.max_match_length() << (patterns.memory_usage() > 0) << ' ';

  pawl::Splitter splitter(patterns);
  splitter.reset();
  splitter.feed("xabxa", print, print_offset);
  splitter.finish(print);
  print("\n");
}

void use_options_and_tallies() {
  const pawl::Pattern spaced("a b", pawl::Options{.any_space = true});
  const auto set = pawl::PatternSet::from_hex({"6?", "6?"});
  pawl::Tally tally(set);
  tally.feed("ab");
  tally.finish("c");
  std::cout << spaced.find_match("a  b")->length << set.size() << set[1] << set.first_equal(1)
            << set.tally("a")[1] << tally.counts()[1] << '\n';
}

}  // namespace

int main() {
  const pawl::Pattern pattern("ab");
  const pawl::PatternSet set{"ab"};
  std::cout << pawl::find("abab", "b") << pawl::rfind("abab", "b") << pawl::count("abab", "b")
            << pattern.rfind("abab") << set.find("xab")->offset
            << (pawl::backend().empty() == pawl::backends().empty()) << '\n';
  use(pattern);
  use(set);
  use_options_and_tallies();
  try {
    const pawl::Stream stream(pawl::Pattern(""));
  } catch (const std::invalid_argument&) {
    print("refused\n");
  }
}
