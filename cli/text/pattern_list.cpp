// Keeps a list within what the library can compile.
#include "text/pattern_list.hpp"

#include <algorithm>
#include <stdexcept>

namespace pawl::cli {

void check_pattern_limits(std::uint64_t one, std::uint64_t all) {
  if (one > std::uint64_t{256} << 20) {
    throw std::runtime_error("a pattern is over the limit of 256 MiB");
  }
  if (all > std::uint64_t{1} << 30) {
    throw std::runtime_error("the patterns are over the limit of 1 GiB in all");
  }
}

void PatternList::push_back(std::string_view pattern) {
  check_pattern_limits(pattern.size(), bytes_.size() + pattern.size());
  bytes_.append(pattern);
  ends_.push_back(static_cast<std::uint32_t>(bytes_.size()));
  longest_ = std::max(longest_, pattern.size());
}

void PatternList::add_spelling(std::string_view spelling, std::size_t origin) {
  if (!given_) given_ = std::make_shared<const PatternList>(*this);
  push_back(spelling);
  origins_.push_back(static_cast<std::uint32_t>(origin));
}

void PatternList::reserve(std::size_t patterns, std::size_t bytes) {
  if (!empty()) return;  // Exact growth for each of many lists would be quadratic.
  ends_.reserve(patterns);
  bytes_.reserve(bytes);
}

}  // namespace pawl::cli
