// Everything that a search knows about a set of patterns before it sees a text.
#pragma once

#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <pawl/match.hpp>

#include "set/automaton.hpp"
#include "single/compiled_pattern.hpp"

namespace pawl::detail {

/// Holds exactly one of `single`, for a set of one, and `automaton`.
struct CompiledSet {
  CompiledSet(const ByteList& patterns, Case letter_case);

  std::size_t size;
  std::size_t longest = 0;
  std::optional<CompiledPattern> single;
  std::optional<Automaton> automaton;
};

}  // namespace pawl::detail
