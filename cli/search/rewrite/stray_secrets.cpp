// A second redaction, on the file's own bytes.
#include "search/rewrite/stray_secrets.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "text/utf8.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {
namespace {

bool is_binary(char byte) {
  return static_cast<unsigned char>(byte) < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    // A byte that is part of no character is read as Latin-1.
    const Utf8Character character = first_character(text);
    characters += character.size > 0 ? character.code : static_cast<unsigned char>(text.front());
    text.remove_prefix(std::max<std::size_t>(character.size, 1));
  }
  return characters;
}

std::string in_units(std::u32string_view characters, std::size_t unit, bool big_endian) {
  std::string bytes;
  const auto put = [&](char32_t value) {
    for (std::size_t i = 0; i < unit; ++i) {
      bytes += static_cast<char>(value >> 8 * (big_endian ? unit - 1 - i : i));
    }
  };
  for (const char32_t code : characters) {
    if (unit == 2 && code > 0xffff) {
      put(0xd800 + ((code - 0x10000) >> 10));
      put(0xdc00 + (code & 0x3ff));
    } else {
      put(code);
    }
  }
  return bytes;
}

/// Few kinds of byte can be spelled by the halves of other characters: U+6161 is "aa" in UTF-16.
/// For what may be a PIN, that is the lesser risk.
bool may_span_characters(std::string_view spelling) {
  std::set<char> kinds(spelling.begin(), spelling.end());
  kinds.erase('\0');
  return kinds.size() < 3 && spelling.find_first_of("0123456789") == std::string_view::npos;
}

}  // namespace

PatternList stray_spellings(const PatternList& secrets, bool decoded, bool wide) {
  constexpr std::size_t fewest_characters = 3;
  constexpr std::size_t most_bytes = std::size_t{1} << 20;  // Spellings take 14 times the room.
  PatternList spellings;
  const auto add = [&](std::string_view spelling) {
    if (!decoded || !may_span_characters(spelling)) spellings.push_back(spelling);
  };
  for (const std::string_view secret : secrets) {
    if (secret.size() > most_bytes || std::ranges::any_of(secret, is_binary)) continue;
    const std::u32string characters = characters_of(secret);
    if (characters.size() < fewest_characters) continue;
    if (decoded) {
      add(secret);
      if (std::ranges::max(characters) <= 0xff) add(in_units(characters, 1, false));
    }
    if (!wide) continue;
    for (const bool big_endian : {false, true}) {
      add(in_units(characters, 2, big_endian));
      add(in_units(characters, 4, big_endian));
    }
  }
  return spellings;
}

StraySecrets::StraySecrets(std::function<const PatternSet&()> spellings, bool waits_for_nul,
                           EditSink& next)
    : spellings_(std::move(spellings)), next_(next) {
  if (!waits_for_nul) redacting_.emplace(spellings_(), *this);
}

void StraySecrets::keep(std::string_view bytes) {
  if (bytes.empty()) return;
  if (!redacting_) {
    if (!holds_nul(bytes)) {
      last_kept_ = bytes.back();
      return next_.keep(bytes);
    }
    redacting_.emplace(spellings_(), *this);
    if (last_kept_) {
      const std::string_view passed(&*last_kept_, 1);
      held_.tail().append(passed);
      held_.take_up_to(1);
      redacting_->feed(passed);
    }
  }
  held_.tail().append(bytes);
  redacting_->feed(bytes);
}

void StraySecrets::change(std::string_view removed, std::string_view added) {
  flush();
  last_kept_.reset();
  next_.change(removed, added);
}

void StraySecrets::keep_up_to(std::uint64_t end) {
  if (end > held_.start()) next_.keep(held_.take_up_to(end));
}

void StraySecrets::remove_up_to(std::uint64_t end) {
  if (end <= held_.start()) return;
  const std::string_view secret = held_.take_up_to(end);
  std::string stars(secret);
  std::ranges::replace_if(stars, [](char byte) { return byte != '\0'; }, '*');
  next_.change(secret, stars);
}

}  // namespace pawl::cli
