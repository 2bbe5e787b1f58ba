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
  std::unordered_map<std::string_view, std::size_t> first_of;
  for (std::size_t index = 0; index < patterns.size(); ++index) {
    const Replacement& first = replacements[first_of.emplace(patterns[index], index).first->second];
    if (first.text == replacements[index].text) continue;
    throw std::runtime_error(in_quotes(patterns[index]) + " has two replacements, " +
                             in_quotes(first.text) + " and " + in_quotes(replacements[index].text));
  }
}

bool reads_as_hex(std::string_view text) {
  try {
    return !parse_hex(text).empty();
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
  if (given.size() == 1 || count == 1) return {given.back()};
  if (given.size() != count) {
    throw UsageError(std::to_string(given.size()) + " replacements for " + std::to_string(count) +
                     " patterns: give one --replace for all, or one for each");
  }
  check_agreement(patterns.list.as_given(), given);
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
