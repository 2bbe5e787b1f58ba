// The patterns, compiled for a search in which lines play no part.
#pragma once

#include <cstddef>
#include <pawl/stream.hpp>
#include <span>

#include "options/pattern_list.hpp"

namespace pawl::cli {

enum class Folding { none, ascii, unicode };

/// Gives each letter beyond ASCII one case, in place. The few pairs whose cases differ in size stay
/// apart, so that offsets do not move.
void fold_in_place(std::span<char> text);

struct Finder {
  /// No pattern may be empty.
  Finder(const PatternList& patterns, Folding folding, Overlap overlap);

  bool folds_text;  ///< The stream must be given text that went through fold_in_place.
  Stream stream;    ///< Fresh: copy it for each search.
  std::size_t longest;
  bool in_order;  ///< The stream reports occurrences in the order of their offsets.
};

}  // namespace pawl::cli
