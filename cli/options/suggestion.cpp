// Edit distance, in which case and the choice of hyphen or underscore are free.
#include "options/suggestion.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <vector>

namespace pawl::cli {
namespace {

std::string letters_of(std::string_view name) {
  std::string letters;
  for (const char byte : name) {
    if (byte >= 'A' && byte <= 'Z') {
      letters += static_cast<char>(byte | ' ');
    } else if (byte != '-' && byte != '_') {
      letters += byte;
    }
  }
  return letters;
}

/// A slip adds, drops or changes a letter, or swaps two neighbours.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string_view> nearest_name(std::string_view typed,
                                             std::span<const std::string_view> names) {
  const std::string letters = letters_of(typed);
  std::optional<std::string_view> nearest;
  std::size_t fewest = std::string::npos;
  for (const std::string_view name : names) {
    const std::string candidate = letters_of(name);
    const std::size_t slips = slips_between(letters, candidate);
    // One may also add to a name, as in --decompression, or leave a word out, as in --case.
    const bool is_part = std::min(letters.size(), candidate.size()) >= 4 &&
                         (letters.find(candidate) != std::string::npos ||
                          candidate.find(letters) != std::string::npos);
    if (slips < fewest && (is_part || slips <= (letters.size() + 1) / 3)) {
      nearest = name;
      fewest = slips;
    }
  }
  return nearest;
}

}  // namespace pawl::cli
