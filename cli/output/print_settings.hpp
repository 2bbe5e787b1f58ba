// How results look.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

namespace pawl::cli {

enum class When { never, automatic, always };
enum class BinaryFiles { binary, text, without_match };

struct PrintSettings {
  std::optional<When> color;
  bool null_after_name = false;

  // Lines.
  char line_end = '\n';
  bool invert = false;  ///< Whether the selected lines are those without a match.
  bool only_matching = false;
  bool line_number = false;
  bool byte_offset = false;
  bool initial_tab = false;
  BinaryFiles binary_files = BinaryFiles::binary;

  // Context. Even a context of 0 lines turns the group separator on.
  std::optional<std::uint64_t> before;
  std::optional<std::uint64_t> after;
  std::optional<std::string> group_separator = "--";

  // Occurrences.
  bool hex = false;
  bool json = false;
  std::size_t around = 0;
};

}  // namespace pawl::cli
