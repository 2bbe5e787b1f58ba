#include "unicode/properties.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "unicode/tables.hpp"

namespace pawl::detail::unicode {
namespace {

bool in_set(std::span<const std::uint8_t> pages, std::span<const std::uint64_t> bits,
            char32_t character) noexcept {
  if (character / 256 >= pages.size()) return false;
  const std::size_t page = pages[character / 256];
  return ((bits[4 * page + character / 64 % 4] >> (character % 64)) & 1) != 0;
}

}  // namespace

std::u32string cases_of(char32_t character) {
  const std::span all(foldings);
  const auto own = std::ranges::lower_bound(all, character, {}, &Folding::from);
  const char32_t folded = own != all.end() && own->from == character ? own->to : character;
  const auto target = [](std::uint16_t index) { return foldings[index].to; };
  std::u32string cases(1, folded);
  const std::span indices(foldings_by_target);
  for (auto index = std::ranges::lower_bound(indices, folded, {}, target);
       index != indices.end() && target(*index) == folded; ++index) {
    cases += foldings[*index].from;
  }
  return cases;
}

bool is_word(char32_t character) noexcept { return in_set(word_pages, word_bits, character); }

bool is_unspaced(char32_t character) noexcept {
  return in_set(unspaced_pages, unspaced_bits, character);
}

bool is_space(char32_t character) noexcept {
  return character <= white_space.back() && std::ranges::binary_search(white_space, character);
}

std::u32string spaces() { return {white_space.begin(), white_space.end()}; }

}  // namespace pawl::detail::unicode
