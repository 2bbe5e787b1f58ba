#include "characters/alphabet.hpp"

#include <algorithm>

#include "ascii.hpp"

namespace pawl::detail {
namespace {

constexpr std::uint16_t empty_page = 1;

std::u32string ascii_cases_of(char32_t code) {
  if (code >= 0x80 || !is_ascii_letter(static_cast<std::uint8_t>(code))) return {code};
  return {code & ~char32_t{case_bit}, code | case_bit};
}

}  // namespace

Alphabet::Alphabet(const ByteList& patterns, const Matching& matching)
    : matching_(matching), pages_(1), entries_(2 * page_size), ends_(first_letter) {
  for (char32_t code = 0; code < 0x80; ++code) entries_[code] = matching.is_word(code) ? 1 : 0;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const std::string_view pattern = patterns[i];
    for (std::size_t at = 0; at < pattern.size();) {
      const auto [code, size] = matching.character_at(pattern, at);
      if (entry_of(code) / 2 == no_letter) add_letter(code);
      at += size;
    }
  }
}

/// In order, and so the shortest first.
std::u32string Alphabet::cases_of(char32_t code) const {
  if (matching_.letter_case == Case::sensitive || unicode::is_surrogate(code)) return {code};
  if (matching_.letter_case == Case::ascii_insensitive) return ascii_cases_of(code);
  const CharacterRules& rules = matching_.rules;
  std::u32string cases = rules.cases_of != nullptr ? rules.cases_of(code) : unicode::cases_of(code);
  // A faulty rule must not take a character from its letter, or name one that no text can hold.
  std::erase_if(cases, [&](char32_t other) {
    return !unicode::is_scalar(other) || (other >= 0x80 && !rules.utf8) ||
           entry_of(other) / 2 != no_letter;
  });
  cases += code;
  std::ranges::sort(cases);
  cases.erase(std::unique(cases.begin(), cases.end()), cases.end());
  return cases;
}

void Alphabet::add_letter(char32_t code) {
  const std::u32string cases = cases_of(code);
  // The marks inside a pattern have to be the same however the text spells it.
  const bool is_word =
      std::ranges::any_of(cases, [this](char32_t other) { return matching_.is_word(other); });
  for (const char32_t other : cases) {
    set_entry(other, static_cast<Entry>(2 * ends_.size()) + (is_word ? 1 : 0));
    spellings_.push_back(unicode::spelling_of(other));
  }
  ends_.push_back(static_cast<std::uint32_t>(spellings_.size()));
  only_ascii_case_ = only_ascii_case_ && cases == ascii_cases_of(code);
  has_strays_ = has_strays_ || (matching_.rules.utf8 && unicode::is_surrogate(code));
}

void Alphabet::set_entry(char32_t code, Entry entry) {
  const std::size_t page = code / page_size;
  if (page >= pages_.size()) pages_.resize(page + 1, empty_page);
  if (pages_[page] == empty_page) {
    pages_[page] = static_cast<std::uint16_t>(entries_.size() / page_size);
    entries_.resize(entries_.size() + page_size);
  }
  entries_[pages_[page] * page_size + code % page_size] = entry;
}

}  // namespace pawl::detail
