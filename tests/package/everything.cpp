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

  pawl::Splitter splitter(patterns);
  splitter.reset();
  splitter.feed("xabxa", print, print_offset);
  splitter.finish(print);
  print("\n");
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
  try {
    const pawl::Stream stream(pawl::Pattern(""));
  } catch (const std::invalid_argument&) {
    print("refused\n");
  }
}
