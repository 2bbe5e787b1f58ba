// Searches a buffer: once, for every occurrence, and for many patterns.
#include <iostream>
#include <pawl/pawl.hpp>

int main() {
  const std::string_view text = "AABAACAADAABAABA";
  std::cout << "first at " << pawl::find(text, "AABA") << '\n';

  const pawl::Pattern pattern("AABA");
  for (const std::size_t offset : pattern.find_all(text)) std::cout << "AABA at " << offset << '\n';

  const pawl::PatternSet set{"AAC", "AAD"};
  for (const pawl::Match match : set.find_all(text)) {
    std::cout << "pattern " << match.pattern << " at " << match.offset << '\n';
  }
}
