// Replacements pair with patterns in the order given.
#include "options/replacements.hpp"

#include <stdexcept>
#include <string_view>
#include <unordered_map>

#include "options/values.hpp"
#include "text/escape.hpp"

namespace pawl::cli {
namespace {

void check_agreement(const PatternList& patterns, const std::vector<Replacement>& replacements) {
  const auto shown = [](const Replacement& one) {
    return in_quotes(one.kept_bits.empty() ? one.text : Hex{one.text, one.kept_bits}.signature());
  };
  std::unordered_map<std::string, std::size_t> first_of;
  for (std::size_t index = 0; index < patterns.size(); ++index) {
    const std::string pattern =
        patterns.has_wildcards() ? patterns.in_hex(index) : std::string(patterns[index]);
    const Replacement& first = replacements[first_of.emplace(pattern, index).first->second];
    const Replacement& own = replacements[index];
    if (first.text == own.text && first.kept_bits == own.kept_bits) continue;
    throw std::runtime_error(in_quotes(pattern) + " has two replacements, " + shown(first) +
                             " and " + shown(own));
  }
}

/// A `?` keeps the digit at its own place, so the match must have exactly those places.
void check_kept_digits(const Options& options, const PatternList& patterns,
                       const std::vector<Replacement>& replacements) {
  for (std::size_t index = 0; index < patterns.size(); ++index) {
    const Replacement& own = replacements[replacements.size() == 1 ? 0 : index];
    if (own.kept_bits.empty()) continue;
    if (!options.hex || options.stretches()) {
      throw UsageError("a ? in a replacement needs --hex, without --skip or --any-space");
    }
    if (own.text.size() == patterns[index].size()) continue;
    throw std::runtime_error(
        "the replacement " + in_quotes(Hex{own.text, own.kept_bits}.signature()) +
        " has a ?, so it must be as long as its signature " + in_quotes(patterns.in_hex(index)));
  }
}

bool reads_as_hex(std::string_view text) {
  try {
    return !parse_hex(text).bytes.empty();
  } catch (const std::runtime_error&) {
    return false;
  }
}

}  // namespace

std::vector<Replacement> replacements_for(const Options& options, const LoadedPatterns& patterns) {
  if (options.redact) return {{*options.redact}};
  const std::vector<Replacement>& given =
      options.replacements.empty() ? patterns.new_texts : options.replacements;
  const std::size_t count = patterns.list.as_given().size();
  if (given.size() == 1 || count == 1) {
    check_kept_digits(options, patterns.list.as_given(), {given.back()});
    return {given.back()};
  }
  if (given.size() != count) {
    throw UsageError(std::to_string(given.size()) + " replacements for " + std::to_string(count) +
                     " patterns: give one --replace for all, or one for each");
  }
  check_agreement(patterns.list.as_given(), given);
  check_kept_digits(options, patterns.list.as_given(), given);
  return given;
}

std::vector<std::string> notes_on_replacements(const Options& options) {
  std::vector<std::string> notes;
  if (options.redact && options.encoded && options.whole_words) {
    notes.emplace_back(
        "an encoded secret may get through, as -w masks it only where it is a whole word; leave -w "
        "out");
  }
  for (const Replacement& replacement : options.replacements) {
    if (!options.hex || replacement.is_bytes || !reads_as_hex(replacement.text)) continue;
    notes.push_back("--replace writes " + in_quotes(replacement.text) +
                    " as text, even with --hex; for bytes, use --replace-hex");
  }
  return notes;
}

}  // namespace pawl::cli
