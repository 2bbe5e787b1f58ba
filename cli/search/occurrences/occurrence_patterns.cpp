// Tells patterns of text from patterns of bytes, and spells the former for CRLF files.
#include "search/occurrences/occurrence_patterns.hpp"

#include <algorithm>
#include <utility>

#include "text/lines.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

bool holds(std::string_view text, char byte) { return text.find(byte) != std::string_view::npos; }

bool are_text(const PatternList& patterns) {
  const auto is_text = [](std::string_view pattern) {
    return is_utf8(pattern) && !mark_of(pattern);
  };
  return !holds(patterns.bytes(), '\0') &&
         (is_ascii(patterns.bytes()) || std::ranges::all_of(patterns, is_text));
}

InputFormat stated_format(const SearchSettings& settings) {
  InputFormat format = settings.format;
  format.exact_bytes |= settings.hex;
  return format;
}

/// A pattern that is not text can only be meant for the file's own bytes.
InputFormat format_for(const SearchSettings& settings, const PatternList& patterns) {
  InputFormat format = stated_format(settings);
  if (!format.encoding) format.exact_bytes |= !are_text(patterns.as_given());
  return format;
}

}  // namespace

LineEnds line_ends_of(TextInput& text) {
  const std::string_view line = text.first_line();
  if (holds(line, '\0')) return LineEnds::exact;
  if (!line.ends_with('\n')) return LineEnds::unknown;
  return line.ends_with("\r\n") ? LineEnds::crlf : LineEnds::exact;
}

OccurrencePatterns::OccurrencePatterns(const SearchSettings& settings, const PatternList& patterns)
    : settings_(settings),
      patterns_(patterns),
      format_(format_for(settings, patterns)),
      adapts_line_ends_(!format_.exact_bytes && !holds(patterns.bytes(), '\r')),
      spans_lines_(holds(patterns.bytes(), '\n')),
      as_written_(patterns, settings),
      hints_(patterns.as_given(), stated_format(settings), settings) {}

OccurrencePatterns::Choice OccurrencePatterns::choose(TextInput& text) const {
  if (!spans_lines_ || !adapts_line_ends_ || line_ends_of(text) == LineEnds::exact) {
    return {as_written_, 1};
  }
  compiled_both_.run([this] {
    // A leading newline matches within CRLF as it is, and must not be reported twice. Rewriting
    // has to take the CR away with it.
    const std::size_t kept = settings_.mode == Mode::rewrite ? 0 : 1;
    const std::string_view bytes = patterns_.bytes();
    const auto line_ends = static_cast<std::uint64_t>(std::ranges::count(bytes, '\n'));
    check_expansion_limits(0, 2 * bytes.size() + line_ends, "their CRLF spellings");
    PatternList both;
    for (std::size_t index = 0; index < patterns_.size(); ++index) {
      const std::string_view pattern = patterns_[index];
      both.push_back(pattern);
      if (std::ranges::binary_search(patterns_.base64(), index)) both.mark_base64();
      both.push_back(std::string(pattern.substr(0, kept)) + with_crlf(pattern.substr(kept)));
    }
    both_line_ends_.emplace(both, settings_);
  });
  return {*both_line_ends_, 2};
}

}  // namespace pawl::cli
