// Chooses between one pattern and a set, and decides how much case folding the text needs.
#include "search/occurrences/finder.hpp"

#include <algorithm>
#include <pawl/find.hpp>
#include <string>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

bool has_case_beyond_ascii(std::string_view text) {
  if (is_ascii(text)) return false;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    if (size > 1 && utf8proc_tolower(code) != utf8proc_toupper(code)) return true;
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return false;
}

PatternList folded(const PatternList& patterns, const Folding& folding) {
  PatternList list;
  list.reserve(patterns.size(), patterns.bytes().size());
  std::string copy;
  for (const std::string_view pattern : patterns) {
    folding.fold(pattern, copy);
    list.push_back(copy);
  }
  return list;
}

}  // namespace

Finder::Finder(const PatternList& patterns, CaseRule rule, Overlap overlap) {
  if (rule == CaseRule::unicode) {
    has_case_beyond_ascii_ = has_case_beyond_ascii(patterns.bytes());
    const bool has_i_or_s = patterns.bytes().find_first_of("IiSs") != std::string_view::npos;
    if (has_case_beyond_ascii_ || has_i_or_s) folding_.emplace();
  }
  if (has_case_beyond_ascii_) {
    compile(folded(patterns, *folding_), Case::ascii_insensitive, overlap);
  } else {
    compile(patterns, rule == CaseRule::exact ? Case::sensitive : Case::ascii_insensitive, overlap);
  }
}

bool Finder::must_fold(std::string_view text) const {
  if (has_case_beyond_ascii_) return !is_ascii(text);
  // Dotless i and long s are the only other letters whose capitals are ASCII.
  return pawl::contains(text, "\xc4\xb1") || pawl::contains(text, "\xc5\xbf");
}

void Finder::compile(const PatternList& patterns, Case letter_case, Overlap overlap) {
  if (patterns.size() == 1) {
    stream_.emplace(Pattern(patterns[0], letter_case), overlap);
  } else {
    stream_.emplace(PatternSet(patterns, letter_case), overlap);
  }
  longest_ = patterns.longest();
  in_order_ = overlap == Overlap::no || patterns.bytes().size() == patterns.size() * longest_;
}

}  // namespace pawl::cli
