#include "text/pattern_folder.hpp"

#include <stdexcept>

namespace pawl::detail {

std::string_view PatternFolder::fold(std::string_view pattern) {
  FoldedText text(folding_, {std::span(bytes_).first(bytes_.size() - Window::padding), anchors_},
                  false);
  result_.clear();
  do {
    const std::size_t kept = text.bytes().size();
    pattern.remove_prefix(text.append(pattern, Folding::piece_size, true));
    result_ += text.bytes().substr(kept);
    const std::size_t last = text.bytes().empty() ? 0 : text.bytes().size() - 1;
    text.make_room(text.base() + last, bytes_.size());
  } while (!pattern.empty() && result_.size() <= max_pattern_size);
  if (folding_.normalizes() && result_.find(FoldedText::barrier) != npos) {
    throw std::invalid_argument("pawl: a character of a pattern has too many combining marks");
  }
  return result_;
}

}  // namespace pawl::detail
