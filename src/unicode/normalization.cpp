#include "unicode/normalization.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "unicode/normalization_tables.hpp"

namespace pawl::detail::unicode {
namespace {

struct CodeRange {
  char32_t first;
  char32_t size;
  [[nodiscard]] constexpr bool has(char32_t code) const noexcept { return code - first < size; }
};

// A Hangul syllable is numbered by its leading consonant, its vowel and its trailing consonant.
constexpr CodeRange jamo_l = {0x1100, 19};
constexpr CodeRange jamo_v = {0x1161, 21};
constexpr CodeRange jamo_t = {0x11a8, 27};
constexpr char32_t syllables_per_vowel = jamo_t.size + 1;  // The first has no trailing consonant.
constexpr CodeRange syllables = {0xac00, syllables_per_vowel * jamo_l.size * jamo_v.size};

const Record& record_of(char32_t code) noexcept {
  if (code / 128 >= record_pages.size()) return records[0];
  return records[record_indices[std::size_t{128} * record_pages[code / 128] + code % 128]];
}

bool has_trait(char32_t code, Trait trait) noexcept {
  return (record_of(code).traits & static_cast<std::uint8_t>(trait)) != 0;
}

std::uint8_t class_of(char32_t code) noexcept { return record_of(code).combining_class; }

/// Sorts each run of non-starters by class. std::stable_sort would allocate, so the position of
/// each character goes into its key instead.
void reorder(std::span<char32_t> unit) noexcept {
  std::array<std::uint64_t, 1024> keys;
  for (std::size_t start = 0; start < unit.size();) {
    std::size_t size = 0;
    for (; size < keys.size() && start + size < unit.size(); ++size) {
      const char32_t code = unit[start + size];
      const std::uint64_t rank = class_of(code);
      if (rank == 0) break;
      keys[size] = rank << 48 | std::uint64_t{size} << 32 | code;
    }
    if (size > 1) {
      std::sort(keys.data(), keys.data() + size);
      for (std::size_t i = 0; i < size; ++i) unit[start + i] = static_cast<char32_t>(keys[i]);
    }
    start += size + 1;
  }
}

bool is_accent(char32_t mark, char32_t base) noexcept {
  if (has_trait(mark, Trait::point)) return true;
  if (base == U'\u0415' || base == U'\u0435') return mark == U'\u0308';  // Cyrillic yo.
  return has_trait(mark, Trait::diacritic) && has_trait(base, Trait::latin_or_greek);
}

std::size_t remove_accents(std::span<char32_t> unit) noexcept {
  std::size_t size = 0;
  char32_t base = 0;
  for (const char32_t code : unit) {
    if (!has_trait(code, Trait::mark)) {
      base = has_trait(code, Trait::stroked)
                 ? std::ranges::lower_bound(plain_letters, code, {}, &PlainLetter::stroked)->plain
                 : code;
      unit[size++] = base;
    } else if (!is_accent(code, base)) {
      unit[size++] = code;
    }
  }
  return size;
}

/// The canonical composition of the two, or 0 if there is none.
char32_t composite_of(char32_t first, char32_t second) noexcept {
  if (!has_trait(second, Trait::second)) return 0;
  if (jamo_l.has(first) && jamo_v.has(second)) {
    const char32_t pair = (first - jamo_l.first) * jamo_v.size + (second - jamo_v.first);
    return syllables.first + pair * syllables_per_vowel;
  }
  if (syllables.has(first) && jamo_t.has(second)) {
    const bool has_trailing = (first - syllables.first) % syllables_per_vowel != 0;
    return has_trailing ? 0 : first + 1 + (second - jamo_t.first);
  }
  const auto parts = [](const Composition& entry) { return std::pair(entry.first, entry.second); };
  const std::pair wanted(first, second);
  const std::span all(compositions);
  const auto found = std::ranges::lower_bound(all, wanted, {}, parts);
  return found != all.end() && parts(*found) == wanted ? found->composite : 0;
}

}  // namespace

std::size_t decompose(char32_t code, Form form, char32_t* out) noexcept {
  if (syllables.has(code)) {
    const char32_t pair = (code - syllables.first) / syllables_per_vowel;
    const char32_t trailing = (code - syllables.first) % syllables_per_vowel;
    out[0] = jamo_l.first + pair / jamo_v.size;
    out[1] = jamo_v.first + pair % jamo_v.size;
    if (trailing == 0) return 2;
    out[2] = jamo_t.first + trailing - 1;
    return 3;
  }
  const std::size_t at =
      record_of(code).decompositions[(form.compatibility ? 1U : 0U) + (form.fold_case ? 2U : 0U)];
  if (at == 0) {
    out[0] = code;
    return 1;
  }
  std::copy_n(decomposed.data() + at + 1, decomposed[at], out);
  return decomposed[at];
}

bool attaches(std::span<const char32_t> unit, char32_t first) noexcept {
  if (jamo_v.has(first)) return jamo_l.has(unit.back());
  if (jamo_t.has(first)) {
    return unit.size() >= 2 && jamo_l.has(unit[unit.size() - 2]) && jamo_v.has(unit.back());
  }
  return may_attach(first);
}

bool may_attach(char32_t first) noexcept {
  return has_trait(first, Trait::mark) || has_trait(first, Trait::second);
}

std::size_t compose(std::span<char32_t> unit, Form form) noexcept {
  reorder(unit);
  if (form.compatibility && form.fold_case) std::ranges::replace(unit, U'\u0345', U'\u03b9');
  if (form.strip_accents) unit = unit.first(remove_accents(unit));

  std::size_t size = 0;
  char32_t* starter = nullptr;  // The last character of class 0.
  std::uint8_t last_class = 0;  // That of unit[size - 1].
  for (const char32_t code : unit) {
    const std::uint8_t own_class = class_of(code);
    // A mark in between blocks the composition, unless its class is lower.
    if (starter != nullptr && (last_class == 0 || last_class < own_class)) {
      if (const char32_t composite = composite_of(*starter, code); composite != 0) {
        *starter = composite;
        continue;
      }
    }
    if (own_class == 0) starter = &unit[size];
    last_class = own_class;
    unit[size++] = code;
  }
  return size;
}

bool is_inert(char32_t code) noexcept { return has_trait(code, Trait::inert); }

}  // namespace pawl::detail::unicode
