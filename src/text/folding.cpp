#include "text/folding.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "base/ascii.hpp"
#include "base/memory.hpp"
#include "base/words.hpp"
#include "text/boundaries.hpp"
#include "text/pattern_folder.hpp"
#include "unicode/properties.hpp"

namespace pawl::detail {
namespace {

void sort_uniquely(std::u32string& codes) {
  std::ranges::sort(codes);
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
}

std::string name_of(char32_t code) {
  const bool invalid = unicode::is_surrogate(code);
  std::string digits;
  for (code = invalid ? code & 0xff : code; code != 0 || digits.size() < (invalid ? 2U : 4U);
       code /= 16) {
    digits.insert(0, 1, "0123456789ABCDEF"[code % 16]);
  }
  return (invalid ? "the byte 0x" : "U+") + digits;
}

bool is_ascii_case_pair(char32_t a, char32_t b) {
  return a < 0x80 && b < 0x80 &&
         ascii_lower(static_cast<std::uint8_t>(a)) == ascii_lower(static_cast<std::uint8_t>(b));
}

}  // namespace

Folding::Folding(const Options& options, const ByteList& patterns)
    : kernels_(&text_kernels()),
      normalizes_(options.normalization != Normalization::none || options.ignore_accents),
      any_space_(options.any_space),
      utf8_(options.rules.utf8) {
  form_.compatibility = options.normalization == Normalization::nfkc;
  form_.fold_case = options.letter_case == Case::unicode_insensitive &&
                    (form_.compatibility || options.rules.cases_of == nullptr);
  form_.strip_accents = options.ignore_accents;

  for (std::size_t at = 0; at < options.skip.size();) {
    const auto [code, size] = read_character(options.skip, at, utf8_);
    skipped_ += cases_of(code, options);
    // Skipping an accented letter or a ligature must not take the plain letters with it.
    if (normalizes_ && !form_.strip_accents && normalized(code).size() == 1) {
      skipped_ += normalized(code);
    }
    at += size;
  }
  sort_uniquely(skipped_);
  skips_ = !skipped_.empty() || (form_.compatibility && form_.fold_case);
  longest_skipped_ =
      normalizes_ || !skips_ ? unicode::max_character_size : unicode::encoded_size(skipped_.back());

  // The classes are those of the patterns' normalised characters, which a first folding gives.
  const bool ascii = is_ascii(patterns.bytes());
  if (normalizes_ && !ascii) {
    build_entries();
    filter_.all_high = true;
  }
  const std::u32string used = used_by(patterns);
  build_classes(options, used);

  const auto has_invalid = [](const std::u32string& codes) {
    return std::ranges::any_of(codes, unicode::is_surrogate);
  };
  const bool by_character = options.letter_case == Case::unicode_insensitive ||
                            !options.equate.empty() || any_space_ || skips_;
  filter_.all_high =
      normalizes_ || (has_invalid(used) && (utf8_ ? by_character : has_gaps())) ||
      has_invalid(skipped_) ||
      std::ranges::any_of(classes_, [&](const auto& each) { return has_invalid(each.second); }) ||
      (skips_ && (!ascii || options.boundary != Boundary::none));
  build_entries();
  if (utf8_) build_letters();
  identity_ = !has_gaps() && !filter_.all_high && !filter_.any_ascii &&
              filter_.pairs[0].first == ByteClass() && filter_.pairs[1].first == ByteClass();
}

/// What the character alone becomes, before classes.
std::u32string Folding::normalized(char32_t code) const {
  if (!normalizes_) return {code};
  std::array<char32_t, unicode::max_decomposition> parts;
  const std::size_t size = unicode::decompose(code, form_, parts.data());
  return {parts.data(), unicode::compose({parts.data(), size}, form_)};
}

/// The characters that an option names, normalised.
std::u32string Folding::characters_of(std::string_view text, const char* option) const {
  std::u32string codes;
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, size] = read_character(text, at, utf8_);
    const std::u32string folded = normalized(code);
    const auto refuse = [&, named = code](const char* cause) {
      throw std::invalid_argument("pawl: " + name_of(named) + " is in " + option + ", " + cause);
    };
    if (std::ranges::binary_search(skipped_, code)) refuse("and is also skipped");
    if (folded.size() != 1) refuse("but does not normalise to one character");
    codes += folded;
    at += size;
  }
  return codes;
}

/// The character itself is among them.
std::u32string Folding::cases_of(char32_t code, const Options& options) const {
  if (options.letter_case == Case::sensitive || unicode::is_surrogate(code)) return {code};
  if (options.letter_case == Case::ascii_insensitive) {
    if (code >= 0x80 || !is_ascii_letter(static_cast<std::uint8_t>(code))) return {code};
    return {code, code ^ case_bit};
  }
  std::u32string cases = form_.fold_case ? unicode::cases_of(code) : options.rules.cases_of(code);
  // A faulty rule must not name a character that no text can hold.
  std::erase_if(cases, [this](char32_t other) {
    return !unicode::is_scalar(other) || (other >= 0x80 && !utf8_);
  });
  return cases + code;
}

/// The distinct characters of the patterns, normalised.
std::u32string Folding::used_by(const ByteList& patterns) const {
  std::array<bool, 256> bytes{};
  for (const char byte : patterns.bytes()) bytes[static_cast<std::uint8_t>(byte)] = true;
  std::u32string used;
  for (char32_t code = 0; code < 0x80; ++code) {
    if (bytes[code]) used += code;
  }
  if (std::count(bytes.begin() + 0x80, bytes.end(), true) == 0) return used;

  std::vector<bool> seen;
  PatternFolder folder(*this);
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (is_ascii(patterns[i])) continue;
    const std::string_view pattern = normalizes_ ? folder.fold(patterns[i]) : patterns[i];
    for (std::size_t at = 0; at < pattern.size();) {
      const auto [code, size] = read_character(pattern, at, utf8_);
      if (code >= seen.size()) seen.resize(code + std::size_t{1});
      if (!seen[code]) used += code;
      seen[code] = true;
      at += size;
    }
  }
  sort_uniquely(used);
  return used;
}

char32_t Folding::representative(char32_t code) const noexcept {
  const auto found = representatives_.find(code);
  return found == representatives_.end() ? code : found->second;
}

/// Merges the classes of all these. The representative is the spelling that text most likely has,
/// since that one needs no folding: the shortest, in lower case.
void Folding::join(const std::u32string& equals) {
  std::u32string members = equals;
  for (const char32_t code : equals) {
    if (const auto old = classes_.extract(representative(code))) members += old.mapped();
  }
  sort_uniquely(members);
  if (members.size() < 2) return;
  const char32_t chosen = *std::ranges::min_element(members, {}, [](char32_t code) {
    return std::tuple(unicode::encoded_size(code), unicode::cases_of(code)[0] != code, code);
  });
  for (const char32_t code : members) representatives_[code] = chosen;
  classes_[chosen] = std::move(members);
}

void Folding::build_classes(const Options& options, const std::u32string& used) {
  std::u32string letters = used;
  for (const std::string& equals : options.equate) {
    const std::u32string codes = characters_of(equals, "equate");
    join(codes);
    letters += codes;
  }
  for (const char32_t code : letters) {
    std::u32string equals;
    for (const char32_t other : cases_of(code, options)) {
      const std::u32string folded = normalized(other);
      if (folded.size() == 1) equals += folded;
    }
    // Where normalising folds case, it has taken the capital of an ASCII letter away.
    for (const char32_t other : std::u32string(equals)) {
      if (form_.fold_case && other >= 'a' && other <= 'z')
        equals += static_cast<char32_t>(other ^ case_bit);
    }
    join(equals);
  }
  ascii_case_ = options.letter_case != Case::sensitive;
  for (char32_t code = 'a'; code <= 'z'; ++code) {
    const char32_t capital = code ^ case_bit;
    const bool matters = representatives_.contains(code) || representatives_.contains(capital) ||
                         letters.find(code) != npos || letters.find(capital) != npos;
    if (matters && representative(code) != representative(capital)) ascii_case_ = false;
  }
}

void Folding::build_entries() {
  pages_.clear();
  entries_.assign(page_size, {.kind = normalizes_ ? Kind::complex : Kind::same});
  filter_ = {.ascii = {}, .skipped = {}, .spaces = {}, .pairs = {}, .all_high = filter_.all_high};
  std::u32string special = skipped_ + (any_space_ ? unicode::spaces() : U"");
  for (const auto& [code, chosen] : representatives_) special += code;
  add_entries_near(0);
  // Latin, Greek and Cyrillic letters, and punctuation. Other scripts are mostly inert.
  for (const auto& [first, end] : {std::pair(0x80U, 0x500U), {0x1e00, 0x1f00}, {0x2000, 0x2080}}) {
    for (char32_t code = first; normalizes_ && code < end; code += page_size)
      add_entries_near(code);
  }
  for (const char32_t code : special) {
    if (code >= 0x80 && !utf8_ && !unicode::is_surrogate(code)) continue;
    add_entries_near(code);
    Entry& own = entries_[pages_[code / page_size] * page_size + code % page_size];
    own = work_out(code);
    if (own.kind == Kind::same) continue;
    const std::string bytes = unicode::spelling_of(code);
    if (bytes.size() > 1) {
      ChangeFilter::Pair& pair = filter_.pairs[bytes.size() == 2 ? 0 : 1];
      pair.first.add(bytes_of(bytes)[0]);
      pair.second.add(bytes_of(bytes)[1]);
    } else if (code < 0x80) {
      filter_.ascii.add(static_cast<std::uint8_t>(code));
      if (own.kind == Kind::skipped) filter_.skipped.add(static_cast<std::uint8_t>(code));
      if (own.kind == Kind::space) filter_.spaces.add(static_cast<std::uint8_t>(code));
      filter_.any_ascii = true;
    }
  }
}

// Those that change go first, in case two want one slot.
void Folding::build_letters() {
  for (const Kind kind : {Kind::mapped, Kind::same}) {
    for (std::size_t page = 1; page < pages_.size(); ++page) {
      for (std::size_t i = 0; pages_[page] != 0 && i < page_size; ++i) {
        const auto code = static_cast<char32_t>(page * page_size + i);
        const Entry& own = entry(code);
        if (own.kind != kind || unicode::is_surrogate(code)) continue;
        const std::string spelling = unicode::spelling_of(code);
        letters_.add(spelling, kind == Kind::same ? std::string_view(spelling)
                                                  : std::string_view(own.bytes.data(), own.size));
      }
    }
  }
}

void Folding::add_entries_near(char32_t code) {
  const std::size_t page = code / page_size;
  if (page + 1 >= pages_.size()) pages_.resize(page + 2);
  if (pages_[page] != 0) return;
  pages_[page] = static_cast<std::uint16_t>(entries_.size() / page_size);
  const std::size_t first = entries_.size();
  entries_.resize(first + page_size);
  for (std::size_t i = 0; normalizes_ && page != 0 && i < page_size; ++i) {
    entries_[first + i] = work_out(static_cast<char32_t>(page * page_size + i));
  }
}

Folding::Entry Folding::work_out(char32_t code) const noexcept {
  if (std::ranges::binary_search(skipped_, code)) return {.kind = Kind::skipped};
  char32_t folded = code;
  if (normalizes_ && !unicode::is_inert(code)) {
    std::array<char32_t, unicode::max_decomposition> parts;
    const std::size_t size = unicode::decompose(code, form_, parts.data());
    if (size == 0) return {.kind = Kind::skipped};
    if (unicode::may_attach(parts[0]) || unicode::compose({parts.data(), size}, form_) != 1) {
      return {.kind = Kind::complex};
    }
    folded = parts[0];
  }
  return entry_for(code, folded);
}

Folding::Entry Folding::entry_for(char32_t code, char32_t normal) const noexcept {
  if (std::ranges::binary_search(skipped_, normal)) return {.kind = Kind::skipped};
  const char32_t folded = representative(normal);
  if (any_space_) {
    const auto equals = classes_.find(folded);
    if (equals == classes_.end() ? unicode::is_space(folded)
                                 : std::ranges::any_of(equals->second, unicode::is_space)) {
      return {.kind = Kind::space};
    }
  }
  if (folded == code || (ascii_case_ && is_ascii_case_pair(folded, code))) return {};
  Entry mapped = {.size = static_cast<std::uint8_t>(unicode::encoded_size(folded)),
                  .kind = Kind::mapped};
  for (std::uint32_t i = 0; i < mapped.size; ++i) {
    mapped.bytes[i] = static_cast<char>(unicode::encoded_byte(folded, mapped.size, i));
  }
  return mapped;
}

bool Folding::leaves_alone(std::string_view text) const noexcept {
  for (; !text.empty(); text.remove_prefix(std::min(text.size(), piece_size))) {
    if (find_changes(text, std::min(text.size(), piece_size), nullptr) != 0) return false;
  }
  return true;
}

std::vector<std::string> Folding::spellings(char32_t code) const {
  const auto equals = classes_.find(representative(code));
  if (equals == classes_.end()) return {unicode::spelling_of(code)};
  std::vector<std::string> all;
  for (const char32_t member : equals->second) all.push_back(unicode::spelling_of(member));
  return all;
}

std::size_t Folding::longest_spelling(std::string_view folded) const noexcept {
  // A composed character has up to four parts.
  constexpr std::size_t longest_composed = 4 * unicode::max_character_size;
  constexpr std::size_t longest_run = max_run * unicode::max_character_size;
  const bool units_have_gaps = form_.strip_accents || (normalizes_ && skips_);
  std::size_t total = 0;
  for (std::size_t at = 0; at < folded.size();) {
    const auto [code, size] = read_character(folded, at, utf8_);
    std::size_t own = normalizes_ ? longest_composed : size;
    if (!normalizes_) {
      const auto equals = classes_.find(representative(code));
      if (equals != classes_.end()) own = unicode::encoded_size(equals->second.back());
    }
    if (units_have_gaps || (any_space_ && code == ' ')) own = longest_run;
    total += own + (skips_ && at != 0 ? max_run * longest_skipped_ : 0);
    at += size;
  }
  return total;
}

std::u32string Folding::extra_words(const Options& options) const {
  std::u32string words = characters_of(options.word_characters, "word_characters");
  const Boundaries plain(options, words, true);
  for (const auto& [chosen, members] : classes_) {
    const auto is_word = [&plain](char32_t code) { return plain.kind_of(code) != 0; };
    if (std::ranges::any_of(members, is_word) && !std::ranges::all_of(members, is_word)) {
      words += members;
    }
  }
  return words;
}

std::size_t Folding::memory_usage() const noexcept {
  constexpr std::size_t map_node = 48;
  return heap_size(skipped_, pages_, entries_, letters_.slots) +
         map_node * (2 * classes_.size() + representatives_.size());
}

}  // namespace pawl::detail
