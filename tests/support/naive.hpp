// The definitions that pawl is tested against, written for plainness and sharing no code with it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <ostream>
#include <pawl/match.hpp>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace pawl {
inline void PrintTo(const Match& match, std::ostream* out) {
  *out << '#' << match.pattern << '@' << match.offset << '+' << match.length;
}
}  // namespace pawl

namespace naive {

using Words = std::vector<std::string>;
using Matches = std::vector<pawl::Match>;

inline std::string fold(std::string_view bytes, pawl::Case letter_case) {
  std::string folded(bytes);
  if (letter_case == pawl::Case::sensitive) return folded;
  for (char& c : folded) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return folded;
}

inline Words fold(Words words, pawl::Case letter_case) {
  for (std::string& word : words) word = fold(word, letter_case);
  return words;
}

inline std::vector<std::size_t> offsets(std::string_view text, std::string_view pattern,
                                        pawl::Overlap overlap = pawl::Overlap::yes) {
  std::vector<std::size_t> found;
  for (std::size_t start = 0; start + pattern.size() <= text.size(); ++start) {
    if (text.substr(start, pattern.size()) != pattern) continue;
    if (overlap == pawl::Overlap::yes || found.empty() || start >= found.back() + pattern.size()) {
      found.push_back(start);
    }
  }
  return found;
}

inline std::size_t end_of(const pawl::Match& match) { return match.offset + match.length; }

inline Matches by_end(Matches matches) {
  std::sort(matches.begin(), matches.end(), [](const pawl::Match& a, const pawl::Match& b) {
    return std::tuple(end_of(a), a.offset, a.pattern) < std::tuple(end_of(b), b.offset, b.pattern);
  });
  return matches;
}

/// Every occurrence: by its end, the longer first, and equal patterns once.
inline Matches overlapping(std::string_view text, const Words& words) {
  Matches found;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (&*std::find(words.begin(), words.end(), words[i]) != &words[i]) continue;
    for (const std::size_t start : offsets(text, words[i])) {
      found.push_back({start, words[i].size(), i});
    }
  }
  return by_end(found);
}

inline Matches by_start(Matches matches) {
  std::sort(matches.begin(), matches.end(), [](const pawl::Match& a, const pawl::Match& b) {
    return std::tuple(a.offset, b.length, a.pattern) < std::tuple(b.offset, a.length, b.pattern);
  });
  return matches;
}

/// Takes each match, in the order given, that starts after the last one taken.
inline Matches greedy(const Matches& matches) {
  Matches taken;
  for (const pawl::Match& match : matches) {
    if (taken.empty() || match.offset >= end_of(taken.back())) taken.push_back(match);
  }
  return taken;
}

inline Matches leftmost_longest(std::string_view text, const Words& words) {
  return greedy(by_start(overlapping(text, words)));
}

inline Matches first_to_end(std::string_view text, const Words& words) {
  return greedy(overlapping(text, words));
}

/// The stretches that occurrences cover, those that share a byte merged.
inline Matches merged(const Matches& occurrences) {
  Matches stretches;
  for (const pawl::Match& match : by_start(occurrences)) {
    if (stretches.empty() || match.offset >= end_of(stretches.back())) {
      stretches.push_back(match);
    } else if (end_of(match) > end_of(stretches.back())) {
      stretches.back().length = end_of(match) - stretches.back().offset;
    }
  }
  return stretches;
}

/// Whether more text could turn this tail into an occurrence.
inline bool is_open(std::string_view tail, const Words& words) {
  return std::any_of(words.begin(), words.end(), [tail](const std::string& word) {
    return word.size() > tail.size() && word.starts_with(tail);
  });
}

/// The first offset at which a search that takes the `taken` matches, and skips what they cover,
/// finds an open tail. Only more text can settle the bytes from there on.
inline std::size_t first_open(std::string_view text, const Words& words,
                              const Matches& taken = {}) {
  auto next = taken.begin();
  std::size_t start = 0;
  while (start < text.size() && !is_open(text.substr(start), words)) {
    start = next != taken.end() && next->offset == start ? end_of(*next++) : start + 1;
  }
  return start;
}

/// The words that can be the first to end: those that hold no other before their last byte.
inline Words able_to_end_first(const Words& words) {
  Words able;
  std::copy_if(words.begin(), words.end(), std::back_inserter(able), [&](std::string_view word) {
    return std::none_of(words.begin(), words.end(), [word](const std::string& other) {
      return word.substr(0, word.size() - 1).find(other) != std::string_view::npos;
    });
  });
  return able;
}

/// The text with `substitute(match)` in place of each match.
template <class Substitute>
std::string rewrite(std::string_view text, const Matches& matches, Substitute substitute) {
  std::string out;
  std::size_t next = 0;
  for (const pawl::Match& match : matches) {
    out.append(text.substr(next, match.offset - next)).append(substitute(match));
    next = std::min(end_of(match), text.size());
  }
  return out.append(text.substr(next));
}

}  // namespace naive
