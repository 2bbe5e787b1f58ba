// Takes the cases of characters from the C library, as grep does.
#include "search/match/folding.hpp"

#include <cwctype>

#include "search/match/characters.hpp"

namespace pawl::cli {
namespace {

// All strays lie below this, and so do the alphabets that most text with case is written in.
constexpr char32_t table_size = 0x2000;
// A longer fragment would be no rarer.
constexpr std::size_t max_fragment_characters = 24;

char32_t to_upper(char32_t code) { return static_cast<char32_t>(std::towupper(code)); }
char32_t to_lower(char32_t code) { return static_cast<char32_t>(std::towlower(code)); }

std::size_t encoded_size(char32_t code) {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

}  // namespace

Folding::Folding() : upper_(table_size) {
  for (char32_t code = 0; code < 0x80; ++code) {
    upper_[code] = code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code;
  }
  for (char32_t code = 0x80; code < table_size; ++code) {
    const char32_t upper = upper_[code] = to_upper(code);
    if (upper != code && (upper < 0x80 || to_lower(upper) != code)) {
      strays_.emplace_back(upper, code);
    }
  }
}

char32_t Folding::upper(char32_t code) const {
  return code < table_size ? upper_[code] : to_upper(code);
}

void Folding::fold(std::string_view text, std::string& folded,
                   std::vector<Position>* resized) const {
  folded.clear();
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (static_cast<unsigned char>(text[at]) < 0x80) {
      at += ascii_prefix(text.substr(at));
      continue;
    }
    const Character character = character_at(text, at);
    const char32_t code = upper(character.code);
    if (code != character.code) {
      if (copied < at) folded.append(text, copied, at - copied);
      append_character(folded, code);
      copied = at + character.size;
      if (resized != nullptr && encoded_size(code) != character.size) {
        resized->push_back({copied, folded.size()});
      }
    }
    at += character.size;
  }
  folded.append(text, copied);
}

void Folding::advance(std::string_view text, Position& position, std::size_t folded) const {
  while (position.folded < folded) {
    const Character character = character_at(text, position.text);
    const char32_t code = upper(character.code);
    position.text += character.size;
    position.folded += code == character.code ? character.size : encoded_size(code);
  }
}

std::u32string Folding::equals(char32_t code) const {
  const char32_t first = upper(code);
  std::u32string all(1, first);
  const char32_t lower = to_lower(first);
  if (first >= 0x80 && lower != first && upper(lower) == first) all += lower;
  for (const auto& [upper_case, stray] : strays_) {
    if (upper_case == first) all += stray;
  }
  return all;
}

bool Folding::add_fragments(std::string_view pattern, std::size_t limit,
                            PatternList& fragments) const {
  // Slides a window over the characters, to find the longest with few enough spellings.
  std::vector<std::u32string> window;
  std::vector<std::u32string> best;
  std::size_t spellings = 1;
  for (std::size_t at = 0; at < pattern.size() && best.size() < max_fragment_characters;) {
    const Character character = character_at(pattern, at);
    at += character.size;
    if (character.valid) {
      window.push_back(equals(character.code));
      spellings *= window.back().size();
    }
    while (!window.empty() && (spellings > limit || !character.valid)) {
      spellings /= window.front().size();
      window.erase(window.begin());
    }
    if (window.size() > best.size()) best = window;
  }
  if (best.empty()) return false;

  std::vector<std::string> all(1);
  for (const std::u32string& choices : best) {
    std::vector<std::string> longer;
    for (const std::string& start : all) {
      for (const char32_t choice : choices) append_character(longer.emplace_back(start), choice);
    }
    all = std::move(longer);
  }
  for (const std::string& fragment : all) fragments.push_back(fragment);
  return true;
}

}  // namespace pawl::cli
