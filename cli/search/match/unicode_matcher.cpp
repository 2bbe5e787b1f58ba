// Folds only the lines that might match.
#include "search/match/unicode_matcher.hpp"

#include <algorithm>

#include "search/match/characters.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

// Sixteen spellings are four letters of Greek or Cyrillic. A long list gets fewer for each pattern.
constexpr std::size_t max_spellings = 16;
constexpr std::size_t min_spellings = 4;
constexpr std::size_t max_fragments = std::size_t{1} << 18;
// No character is over three times the size of one that it equals.
constexpr std::size_t max_growth = 3;

bool has_any(const PatternList& patterns, std::string_view letters) {
  return patterns.bytes().find_first_of(letters) != npos;
}

}  // namespace

UnicodeMatcher::UnicodeMatcher(const PatternList& patterns, const MatchRules& rules)
    : Matcher(rules, max_growth * patterns.longest()),
      ascii_(is_ascii(patterns.bytes())),
      folded_(ascii_ ? PatternList() : fold_all(patterns)),
      patterns_(ascii_ ? &patterns : &folded_),
      bytes_(*patterns_, rules) {
  if (ascii_ && has_any(patterns, "iI")) strays_.emplace_back("\u0131");
  if (ascii_ && has_any(patterns, "sS")) strays_.emplace_back("\u017F");
}

bool UnicodeMatcher::is_needed(const PatternList& patterns) {
  if (has_any(patterns, "iIsS")) return true;
  if (is_ascii(patterns.bytes())) return false;
  const Folding folding;
  for (const std::string_view pattern : patterns) {
    for (std::size_t at = 0; at < pattern.size();) {
      const Character character = character_at(pattern, at);
      if (character.valid && folding.equals(character.code).size() > 1) return true;
      at += character.size;
    }
  }
  return false;
}

void UnicodeMatcher::find_lines(std::string_view text, std::size_t limit,
                                std::vector<LineRun>& runs) const {
  if (!needs_folding(text)) return bytes_.find_lines(text, limit, runs);
  const std::optional<PatternSet>& skip = fragments();
  const auto next = [&](std::size_t from) {
    if (!skip) return from;
    const auto found = skip->find(text, from);
    return found ? static_cast<std::size_t>(found->offset) : npos;
  };
  std::string folded;
  collect_lines(text, limit, runs, next, [&](std::string_view line) {
    folding().fold(line, folded);
    return bytes_.matches(folded);
  });
}

void UnicodeMatcher::find_matches(std::string_view line, bool after_word,
                                  const OnMatch& on_match) const {
  if (!needs_folding(line)) return bytes_.find_matches(line, after_word, on_match);
  if (fragments() && !fragments()->contains(line)) return;
  std::string folded;
  folding().fold(line, folded);
  Folding::Position position;
  bytes_.find_matches(folded, after_word, [&](std::size_t begin, std::size_t end) {
    folding().advance(line, position, begin);
    const std::size_t text_begin = position.text;
    folding().advance(line, position, end);
    const std::size_t text_end = position.text;
    if (begin == end) position = {};  // The empty match comes out of order.
    return on_match(text_begin, text_end);
  });
}

const Folding& UnicodeMatcher::folding() const {
  return folding_.get([] { return Folding(); });
}

PatternList UnicodeMatcher::fold_all(const PatternList& patterns) const {
  PatternList all;
  std::string folded;
  for (const std::string_view pattern : patterns) {
    folding().fold(pattern, folded);
    all.push_back(folded);
  }
  return all;
}

bool UnicodeMatcher::needs_folding(std::string_view text) const {
  return !ascii_ ||
         std::ranges::any_of(strays_, [&](const Pattern& stray) { return stray.contains(text); });
}

const std::optional<PatternSet>& UnicodeMatcher::fragments() const {
  return fragments_.get([this]() -> std::optional<PatternSet> {
    const std::size_t limit = std::min(max_spellings, max_fragments / patterns_->size());
    if (limit < min_spellings) return std::nullopt;
    PatternList all;
    for (const std::string_view pattern : *patterns_) {
      if (!folding().add_fragments(pattern, limit, all)) return std::nullopt;
    }
    return PatternSet(all, Case::ascii_insensitive);
  });
}

}  // namespace pawl::cli
