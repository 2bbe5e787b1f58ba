// Watches a sequence of token ids for a stop sequence, one token at a time.
#include <iostream>
#include <pawl/matcher.hpp>

int main() {
  pawl::Matcher<int> stop({7, 7, 9});
  for (const int token : {4, 7, 7, 7, 9, 2}) {
    if (stop.push(token)) {
      std::cout << token << ": stop\n";
      break;
    }
    std::cout << token << ": " << stop.pending() << " in doubt\n";
  }
}
