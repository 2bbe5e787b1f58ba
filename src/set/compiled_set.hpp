// Everything that a search knows about a Pattern or PatternSet before it sees a text.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <string_view>

#include "characters/character_automaton.hpp"
#include "characters/matching.hpp"
#include "set/automaton.hpp"
#include "single/compiled_pattern.hpp"

namespace pawl::detail {

/// Holds one engine, the simplest that will do; for the empty pattern, none.
struct CompiledSet {
  CompiledSet(std::string_view pattern, const Matching& options);
  CompiledSet(const ByteList& patterns, const Matching& options);

  std::optional<CompiledPattern> single;
  std::unique_ptr<const Automaton> automaton;
  std::unique_ptr<const CharacterAutomaton> characters;
  Matching matching;
  std::size_t size = 1;
  std::size_t longest_match = 0;  ///< In bytes of text.

 private:
  void compile(const ByteList& patterns);
};

}  // namespace pawl::detail
