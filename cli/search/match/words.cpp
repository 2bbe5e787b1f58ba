// Tests the ends of occurrences while they are few, and marks the text when they are not.
#include "search/match/words.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <utility>

#include "search/match/characters.hpp"

namespace pawl::cli {
namespace {

// How many occurrences are tested one by one. Ordinary lists stay far below this.
std::size_t budget_for(std::string_view line) { return 8 * line.size() + 256; }

// A mark is two bytes. The first is in no pattern; where the text has one, a dot follows it.
constexpr char mark = '\n';
constexpr std::string_view may_start = "\n(";
constexpr std::string_view may_end = "\n)";
constexpr std::string_view literal_mark = "\n.";

bool follows_word(std::string_view line, std::size_t at, bool after_word) {
  return at == 0 ? after_word : word_ends_at(line, at);
}

// A byte's marks depend on its neighbours, and they lie on its own side of each boundary. So the
// inside of a pattern is marked as it is in any text, and adjacent words share no mark.
std::string with_marks(std::string_view line, bool after_word) {
  std::string marked;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t size = locale_is_utf8() ? character_at(line, at).size : 1;
    if (!follows_word(line, at, after_word)) marked += may_start;
    marked += line[at] == mark ? literal_mark : line.substr(at, size);
    at += size;
    if (!word_starts_at(line, at)) marked += may_end;
  }
  return marked;
}

std::size_t size_without_marks(std::string_view marked) {
  std::size_t size = 0;
  for (std::size_t at = 0; at < marked.size(); ++at) {
    const bool is_mark = marked[at] == mark;
    if (is_mark) ++at;
    if (!is_mark || marked[at] == literal_mark.back()) ++size;
  }
  return size;
}

}  // namespace

bool Words::contains(std::string_view line) const {
  std::size_t budget = budget_for(line);
  for (const Match match : set_.find_all(line)) {
    if (budget-- == 0) return marked_set().contains(with_marks(line, false));
    const auto begin = static_cast<std::size_t>(match.offset);
    if (!word_starts_at(line, begin + match.length) && !word_ends_at(line, begin)) return true;
  }
  return false;
}

void Words::find(std::string_view line, bool after_word, const Matcher::OnMatch& on_match) const {
  // For each start that an occurrence may yet have, the longest so far that ends well: a ring.
  const std::size_t reach = std::min(patterns_->longest(), line.size());
  std::vector<std::uint32_t> longest(std::bit_ceil(reach + 1));
  const std::size_t mask = longest.size() - 1;
  std::size_t at = 0;
  std::size_t last_end = 0;
  const auto report_before = [&](std::size_t limit) {
    for (; at < limit; ++at) {
      const std::size_t length = std::exchange(longest[at & mask], 0);
      if (length == 0 || at < last_end) continue;
      const bool chained = rules_.chained_words && at == last_end && at > 0;
      if (!chained && follows_word(line, at, after_word)) continue;
      last_end = at + length;
      if (!on_match(at, last_end)) return false;
    }
    return true;
  };

  std::size_t budget = budget_for(line);
  std::size_t end = 0;
  for (const Match match : set_.find_all(line)) {
    if (budget-- == 0) {
      const std::size_t from = std::max(character_start(line, at), last_end);
      return find_marked(
          line.substr(from), follows_word(line, from, after_word),
          [&](std::size_t first, std::size_t last) { return on_match(from + first, from + last); });
    }
    end = static_cast<std::size_t>(match.offset) + match.length;
    if (word_starts_at(line, end)) continue;
    if (end > reach && !report_before(end - reach)) return;
    longest[(end - match.length) & mask] = static_cast<std::uint32_t>(match.length);
  }
  report_before(end);
}

const PatternSet& Words::marked_set() const {
  return marked_set_.get([this] {
    PatternList marked;
    for (const std::string_view pattern : *patterns_) {
      if (!pattern.empty()) marked.push_back(with_marks(pattern, false));
    }
    return PatternSet(marked, rules_.letter_case);
  });
}

void Words::find_marked(std::string_view line, bool after_word,
                        const Matcher::OnMatch& on_match) const {
  const std::string text = with_marks(line, after_word);
  const std::string_view marked = text;
  std::size_t marked_end = 0;
  std::size_t end = 0;
  for (const Match match : marked_set().find_all(marked, Overlap::no)) {
    const auto offset = static_cast<std::size_t>(match.offset);
    const std::size_t begin =
        end + size_without_marks(marked.substr(marked_end, offset - marked_end));
    end = begin + size_without_marks(marked.substr(offset, match.length));
    marked_end = offset + match.length;
    if (!on_match(begin, end)) return;
  }
}

std::size_t find_empty_word(std::string_view line, bool after_word) {
  for (std::size_t at = 0; at <= line.size(); ++at) {
    if (!word_starts_at(line, at) && !follows_word(line, at, after_word)) return at;
  }
  return npos;
}

}  // namespace pawl::cli
