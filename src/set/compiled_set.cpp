#include "set/compiled_set.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

namespace pawl::detail {

CompiledSet::CompiledSet(std::string_view pattern, const Matching& options)
    : matching(options), longest_match(pattern.size()) {
  if (pattern.empty()) return;
  if (matching.reads_characters()) {
    ByteList patterns;
    patterns.push_back(pattern);
    compile(patterns);
  } else {
    single.emplace(pattern, matching.letter_case);
  }
}

CompiledSet::CompiledSet(const ByteList& patterns, const Matching& options)
    : matching(options), size(patterns.size()) {
  for (std::size_t i = 0; i < size; ++i) {
    if (patterns[i].empty()) {
      throw std::invalid_argument("pawl: pattern " + std::to_string(i) + " of the set is empty");
    }
    longest_match = std::max(longest_match, patterns[i].size());
  }
  compile(patterns);
}

void CompiledSet::compile(const ByteList& patterns) {
  if (matching.reads_characters()) {
    Alphabet alphabet(patterns, matching);
    // Bytes will do for the rest: well-formed UTF-8 occurs only between characters.
    if (matching.whole_words() || !alphabet.has_only_ascii_case() || alphabet.has_strays()) {
      characters = std::make_unique<CharacterAutomaton>(
          CharacterAutomaton::build(patterns, std::move(alphabet)));
      longest_match = characters->longest_match;
      return;
    }
  }
  const bool fold = matching.letter_case != Case::sensitive;
  if (size == 1) {
    single.emplace(patterns[0], fold ? Case::ascii_insensitive : Case::sensitive);
  } else {
    automaton = std::make_unique<Automaton>(Automaton::build(patterns, fold));
  }
}

}  // namespace pawl::detail
