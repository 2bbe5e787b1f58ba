// A long line goes through the same steps as any other, a part at a time.
#include "output/line_printer.hpp"

#include <algorithm>
#include <limits>

#include "output/fields.hpp"
#include "search/match/characters.hpp"
#include "search/match/line_parts.hpp"

namespace pawl::cli {

LinePrinter::LinePrinter(const LinePlan& plan, const Input& input, Window& window, Output& output)
    : plan_(plan),
      options_(plan.options),
      colors_(plan.colors),
      input_(input),
      window_(window),
      output_(output),
      has_fields_(input.show_name() || options_.line_number || options_.byte_offset),
      has_colors_(!colors_.selected_match.empty() || !colors_.context_match.empty() ||
                  !colors_.selected_line.empty() || !colors_.context_line.empty()),
      checks_encoding_(options_.binary_files != BinaryFiles::text && locale_is_utf8()) {
  if (!options_.initial_tab) return;
  // Wide enough for any number that this input could need.
  const auto size = static_cast<std::uint64_t>(input.status().st_size);
  number_width_ =
      count_digits(S_ISREG(input.status().st_mode) ? size + (options_.line_number ? 1 : 0)
                                                   : std::numeric_limits<std::int64_t>::max());
}

bool LinePrinter::print(const Line& line, Role role) {
  const bool has_matches = (role == selected) != options_.invert;
  if (options_.only_matching) return !has_matches || print_matches(line, role);
  if (checks_encoding_ && !is_text(line)) {
    withheld_any_ = true;
    return false;
  }
  if (has_fields_) print_fields(line.begin, line.number, line.end > line.begin, role);
  if (has_colors_) {
    print_colored(line, role, has_matches && !match_color(role).empty());
  } else {
    for (std::uint64_t at = line.begin; at < line.end; at += plan_.long_line) {
      output_.write(part(line, at));
    }
  }
  output_.write(options_.line_end);
  return true;
}

bool LinePrinter::print_verbatim(std::string_view lines) {
  if (has_fields_ || has_colors_ || options_.only_matching) return false;
  if (checks_encoding_ && valid_prefix(lines) < lines.size()) return false;
  output_.write(lines);
  return true;
}

bool LinePrinter::print_match(std::string_view match, std::uint64_t offset, std::uint64_t number,
                              Role role) {
  if (match.empty()) return true;
  if (checks_encoding_ && valid_prefix(match) < match.size()) {
    withheld_any_ = true;
    return false;
  }
  if (has_fields_) print_fields(offset, number, true, role);
  output_.write(match, match_color(role));
  output_.write(options_.line_end);
  return true;
}

// Short of both the line's end and the size of a part only if the file has shrunk.
std::string_view LinePrinter::part(const Line& line, std::uint64_t offset) {
  const auto size =
      static_cast<std::size_t>(std::min<std::uint64_t>(line.end - offset, plan_.long_line));
  if (line.text != nullptr) return {line.text + (offset - line.begin), size};
  return window_.text(offset, size);
}

bool LinePrinter::is_text(const Line& line) {
  for (std::uint64_t at = line.begin; at < line.end;) {
    const std::string_view text = part(line, at);
    const std::size_t valid = valid_prefix(text);
    if (text.size() < plan_.long_line) return valid == text.size();
    if (valid + max_character_size <= text.size()) return false;
    at += valid;  // The end of the part may have cut a character.
  }
  return true;
}

void LinePrinter::print_fields(std::uint64_t offset, std::uint64_t number, bool has_text,
                               Role role) {
  if (input_.show_name()) write_name_field(output_, input_.name(), role, options_, colors_);
  if (options_.line_number) {
    write_number_field(output_, number, colors_.line_number, role, colors_, number_width_);
  }
  if (options_.byte_offset) {
    write_number_field(output_, window_.file_offset(offset), colors_.byte_offset, role, colors_,
                       number_width_);
  }
  if (options_.initial_tab && has_text) output_.write('\t');
}

bool LinePrinter::print_matches(const Line& line, Role role) {
  LineParts parts(*plan_.matcher);
  std::uint64_t at = line.begin;
  std::string_view text;
  bool printed = true;
  const auto on_match = [&](std::size_t begin, std::size_t end) {
    return printed = print_match(text.substr(begin, end - begin), at + begin, line.number, role);
  };
  for (bool is_last = false; !is_last && printed;) {
    text = part(line, at);
    is_last = text.size() < plan_.long_line;
    at += parts.search(text, is_last, std::cref(on_match));
  }
  return printed;
}

// The line's colour starts again after each match, and ends before a final CR.
void LinePrinter::print_colored(const Line& line, Role role, bool marks_matches) {
  const Color& line_color = role == selected ? colors_.selected_line : colors_.context_line;
  LineParts parts(*plan_.matcher);
  std::string_view text;
  std::size_t written = 0;
  bool in_line_color = false;
  const auto write_up_to = [&](std::size_t end) {
    if (!in_line_color) output_.write(line_color.on);
    in_line_color = true;
    output_.write(text.substr(written, end - written));
    written = end;
  };
  const auto on_match = [&](std::size_t begin, std::size_t end) {
    if (begin == end) return true;
    write_up_to(begin);
    output_.write(text.substr(begin, end - begin), match_color(role));
    in_line_color = false;
    written = end;
    return true;
  };
  for (std::uint64_t at = line.begin;; at += written) {
    text = part(line, at);
    written = 0;
    const bool is_last = text.size() < plan_.long_line;
    std::size_t next = is_last ? text.size() : parts.settled_size(text);
    if (marks_matches) next = parts.search(text, is_last, std::cref(on_match));
    if (is_last && text.ends_with('\r')) --next;
    if (written < next) write_up_to(next);
    if (is_last) break;
  }
  if (in_line_color) output_.write(line_color.off);
  output_.write(text.substr(written));
}

const Color& LinePrinter::match_color(Role role) const {
  return role == selected ? colors_.selected_match : colors_.context_match;
}

}  // namespace pawl::cli
