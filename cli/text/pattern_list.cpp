// Keeps a list within what the library can compile.
#include "text/pattern_list.hpp"

#include <algorithm>
#include <stdexcept>

#include "text/escape.hpp"

namespace pawl::cli {

namespace {

constexpr std::uint64_t largest_pattern = std::uint64_t{256} << 20;
constexpr std::uint64_t largest_list = std::uint64_t{1} << 30;

}  // namespace

void check_pattern_limits(std::uint64_t one, std::uint64_t all) {
  if (one > largest_pattern) throw std::runtime_error("a pattern is over the limit of 256 MiB");
  if (all > largest_list)
    throw std::runtime_error("the patterns are over the limit of 1 GiB in all");
}

void check_expansion_limits(std::uint64_t one, std::uint64_t all, std::string_view addition) {
  if (one <= largest_pattern && all <= largest_list) return;
  throw std::runtime_error("the patterns would expand, with " + std::string(addition) +
                           ", past the limit of " +
                           (one > largest_pattern ? "256 MiB for one" : "1 GiB in all"));
}

void PatternList::push_back(std::string_view pattern) {
  check_pattern_limits(pattern.size(), bytes_.size() + pattern.size());
  bytes_.append(pattern);
  ends_.push_back(static_cast<std::uint32_t>(bytes_.size()));
  longest_ = std::max(longest_, pattern.size());
  has_empty_ |= pattern.empty();
}

std::string PatternList::in_hex(std::size_t index) const {
  if (const auto own = signatures_.find(index); own != signatures_.end()) return own->second;
  std::string hex(2 * (*this)[index].size(), '0');
  put_hex(hex.data(), (*this)[index]);
  return hex;
}

void PatternList::add_spelling(std::string_view spelling, std::size_t origin) {
  check_expansion_limits(spelling.size(), bytes_.size() + spelling.size(), "their other spellings");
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
