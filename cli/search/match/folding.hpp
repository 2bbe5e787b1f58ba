// Unicode case as grep has it: two characters are equal if their upper cases are.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "text/pattern_list.hpp"

namespace pawl::cli {

/// For a UTF-8 locale. ASCII's own case is left to the library throughout.
class Folding {
 public:
  Folding();

  /// Where a character of `text` starts, from where it does once folded.
  struct Position {
    std::size_t text = 0;
    std::size_t folded = 0;
  };
  void advance(std::string_view text, Position& position, std::size_t folded) const;

  /// Sets `folded` to `text` with every character outside ASCII in upper case. Adds to `resized`
  /// the end of each character whose size that changes.
  void fold(std::string_view text, std::string& folded,
            std::vector<Position>* resized = nullptr) const;

  /// All the characters that equal `code`. Of an ASCII letter's two cases, only the upper is given.
  [[nodiscard]] std::u32string equals(char32_t code) const;

  /// Appends up to `limit` strings, such that every match of `pattern` holds one of them.
  /// False if it has found none.
  bool add_fragments(std::string_view pattern, std::size_t limit, PatternList& fragments) const;

 private:
  [[nodiscard]] char32_t upper(char32_t code) const;

  std::vector<char32_t> upper_;
  /// Lower-case letters, such as final sigma, that their upper case does not lead back to.
  std::vector<std::pair<char32_t, char32_t>> strays_;
};

}  // namespace pawl::cli
