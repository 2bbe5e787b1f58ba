// The empty pattern as a whole word, under the options that grep does not have.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/pattern_set.hpp>
#include <string_view>

#include "search/settings.hpp"

namespace pawl::cli {

/// The library takes no empty pattern. So this asks it, for each character of a line, whether a
/// control character after that one would be a whole word. Threads may share one.
class EmptyWord {
 public:
  explicit EmptyWord(const SearchSettings& settings);

  /// The first place with no word character on either side, or npos. `after_word` says that a word
  /// character comes before `text`.
  [[nodiscard]] std::size_t find(std::string_view text, bool after_word) const;

  /// Whether a word character comes before the end of `text`.
  [[nodiscard]] bool ends_in_word(std::string_view text, bool after_word) const;

 private:
  /// A character is `unseen` if it is skipped, or is a mark that joins the one before it.
  enum class Kind : std::uint8_t { word, other, unseen };

  [[nodiscard]] Kind ask(std::string_view character) const;
  [[nodiscard]] Kind kind_of(std::string_view character) const;

  char letter_;
  PatternSet control_;
  std::array<Kind, 128> ascii_{};
};

}  // namespace pawl::cli
