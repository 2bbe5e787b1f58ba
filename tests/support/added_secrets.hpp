// Runs a Redactor that learns secrets as it goes, beside its definition. Shared with a fuzzer.
#pragma once

#include <algorithm>
#include <pawl/pawl.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/differences.hpp"
#include "support/naive.hpp"

namespace differences {

struct Secret {
  std::string bytes;
  std::size_t added_at;  ///< How much text is fed before it.
};

struct SecretRules {
  pawl::Case letter_case = pawl::Case::sensitive;
  pawl::Boundary boundary = pawl::Boundary::none;
};

/// Searches of characters have naive definitions of their own, so here the whole-text one serves.
inline naive::Matches occurrences_of(const std::string& secret, std::string_view text,
                                     SecretRules rules) {
  if (rules.letter_case == pawl::Case::unicode_insensitive ||
      rules.boundary == pawl::Boundary::word) {
    return collect(pawl::PatternSet({secret}, rules.letter_case, rules.boundary).find_all(text));
  }
  return naive::overlapping(naive::fold(text, rules.letter_case),
                            {naive::fold(secret, rules.letter_case)});
}

inline std::string redacted(std::string_view text, const std::vector<Secret>& secrets,
                            SecretRules rules) {
  naive::Matches masked;
  for (const Secret& secret : secrets) {
    for (const pawl::Match& match : occurrences_of(secret.bytes, text, rules)) {
      if (match.offset >= secret.added_at) masked.push_back(match);
    }
  }
  return naive::rewrite(text, naive::merged(masked), [](const pawl::Match&) { return "***"; });
}

/// Returns the name of the first thing that differs, or "". No secret is added past the text's end.
inline std::string of_added_secrets(std::string_view text, const naive::Words& first,
                                    std::vector<Secret> secrets, SecretRules rules,
                                    const Chunking& chunking) {
  std::ranges::sort(secrets, {}, &Secret::added_at);
  std::size_t longest = 0;
  for (const std::string& secret : first) longest = std::max(longest, secret.size());
  for (const Secret& secret : secrets) longest = std::max(longest, secret.bytes.size());
  // A match may have three times its pattern's bytes, and wait for the character after it.
  const std::size_t most_held = 3 * longest + 4;

  pawl::Redactor redactor(pawl::PatternSet(first, rules.letter_case, rules.boundary));
  std::string out;
  const auto append = [&out](std::string_view piece) { out += piece.empty() ? "(empty)" : piece; };
  auto next = secrets.begin();
  for (std::size_t fed = 0, turn = 0; fed < text.size() || next != secrets.end(); ++turn) {
    for (; next != secrets.end() && next->added_at == fed; ++next) redactor.add(next->bytes);
    const std::size_t limit = next == secrets.end() ? text.size() : next->added_at;
    const std::string_view part =
        text.substr(0, limit).substr(fed, chunking[turn % chunking.size()]);
    redactor.feed(std::vector(part.begin(), part.end()), append);
    fed += part.size();
    if (redactor.position() + most_held < fed) return "too much held back";
    if (turn % 7 == 0) redactor = pawl::Redactor(redactor);
  }
  redactor.finish(append);
  for (const std::string& secret : first) secrets.push_back({secret, 0});
  if (out != redacted(text, secrets, rules)) return "Redactor::add";

  out.clear();
  redactor.feed(text, append);
  redactor.finish(append);
  for (Secret& secret : secrets) secret.added_at = 0;
  return out != redacted(text, secrets, rules) ? "added secrets in the next text" : "";
}

}  // namespace differences
