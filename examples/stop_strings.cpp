// Shows generated text as early as is safe, and cuts it at the first stop string.
#include <iostream>
#include <pawl/pawl.hpp>

int main() {
  pawl::Splitter splitter(pawl::PatternSet{"</answer>", "\nUser:"});

  bool stopped = false;
  const auto show = [](std::string_view text) { std::cout << '[' << text << ']' << std::flush; };
  const auto stop = [&stopped](pawl::Match) {
    stopped = true;
    return false;  // Nothing after the stop string is shown.
  };

  for (const std::string_view token : {"Yes:", " 1 <", " 2.</", "answer", "> And", " more"}) {
    splitter.feed(token, show, stop);
    if (stopped) break;
  }
  splitter.finish(show);  // If no stop string came, this releases a tail such as "</ans".
  std::cout << '\n';
}
