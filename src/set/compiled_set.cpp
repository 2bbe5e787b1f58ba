#include "set/compiled_set.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace pawl::detail {
CompiledSet::CompiledSet(const ByteList& patterns, Case letter_case) : size(patterns.size()) {
  for (std::size_t i = 0; i < size; ++i) {
    if (patterns[i].empty()) {
      throw std::invalid_argument("pawl: pattern " + std::to_string(i) + " of the set is empty");
    }
    longest = std::max(longest, patterns[i].size());
  }
  if (size == 1) {
    single.emplace(patterns[0], letter_case);
  } else {
    automaton = Automaton::build(patterns, letter_case == Case::ascii_insensitive);
  }
}

}  // namespace pawl::detail
