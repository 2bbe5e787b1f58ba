// Folds whole patterns, by the same code as texts.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "text/folded_text.hpp"

namespace pawl::detail {

class PatternFolder {
 public:
  explicit PatternFolder(const Folding& folding) : folding_(folding) {}

  /// The result is valid until the next call. It stops a little past max_pattern_size.
  /// Throws std::invalid_argument for a character with too many combining marks.
  std::string_view fold(std::string_view pattern);

 private:
  const Folding& folding_;
  std::string result_;
  std::array<char, Folding::piece_size + FoldedText::reserved_bytes + Window::padding> bytes_;
  std::array<OffsetMap::Anchor, 256> anchors_;
};

}  // namespace pawl::detail
