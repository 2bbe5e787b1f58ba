// A long line goes through the same steps as any other, a part at a time.
#include "output/line_printer.hpp"

#include <functional>
#include <limits>

#include "output/fields.hpp"
#include "text/locale.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t part_size = std::size_t{64} << 10;

}  // namespace

LinePrinter::LinePrinter(const PrintSettings& settings, const Colors& colors,
                         const Heading& heading, LineText& text, Output& output)
    : settings_(settings),
      colors_(colors),
      heading_(heading),
      text_(text),
      output_(output),
      has_fields_(heading.shows_name || settings_.line_number || settings_.byte_offset),
      has_colors_(!colors_.selected_match.empty() || !colors_.context_match.empty() ||
                  !colors_.selected_line.empty() || !colors_.context_line.empty()),
      checks_encoding_(settings_.binary_files != BinaryFiles::text && locale_is_utf8()) {
  if (!settings_.initial_tab) return;
  // Wide enough for any number that this input could need.
  number_width_ = count_digits(heading.size ? *heading.size + (settings.line_number ? 1 : 0)
                                            : std::numeric_limits<std::int64_t>::max());
}

bool LinePrinter::print(const Line& line, Role role) {
  const bool has_matches = (role == selected) != settings_.invert;
  if (settings_.only_matching) return !has_matches || print_matches(line, role);
  if (checks_encoding_ && !is_text(line)) {
    withheld_any_ = true;
    return false;
  }
  if (has_fields_) print_fields(line.begin, line.number, line.end > line.begin, role);
  if (has_colors_) {
    print_colored(line, role, has_matches && !match_color(role).empty());
  } else {
    for (std::uint64_t at = line.begin; at < line.end; at += part_size) {
      output_.write(text_.part(line, at, part_size));
    }
  }
  output_.write(settings_.line_end);
  return true;
}

bool LinePrinter::print_verbatim(std::string_view lines) {
  if (has_fields_ || has_colors_ || settings_.only_matching) return false;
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
  output_.write(settings_.line_end);
  return true;
}

bool LinePrinter::is_text(const Line& line) {
  for (std::uint64_t at = line.begin; at < line.end;) {
    const std::string_view text = text_.part(line, at, part_size);
    const std::size_t valid = valid_prefix(text);
    if (text.size() < part_size) return valid == text.size();
    if (valid + max_character_size <= text.size()) return false;
    at += valid;  // The end of the part may have cut a character.
  }
  return true;
}

void LinePrinter::print_fields(std::uint64_t offset, std::uint64_t number, bool has_text,
                               Role role) {
  if (heading_.shows_name) write_name_field(output_, heading_.name, role, settings_, colors_);
  if (settings_.line_number) {
    write_number_field(output_, number, colors_.line_number, role, colors_, number_width_);
  }
  if (settings_.byte_offset) {
    write_number_field(output_, text_.file_offset(offset), colors_.byte_offset, role, colors_,
                       number_width_);
  }
  if (settings_.initial_tab && has_text) output_.write('\t');
}

bool LinePrinter::print_matches(const Line& line, Role role) {
  bool printed = true;
  const auto print = [&](std::string_view stretch, std::uint64_t offset, bool is_match) {
    return printed = !is_match || print_match(stretch, offset, line.number, role);
  };
  text_.cut_at_matches(line, std::cref(print));
  return printed;
}

// The line's colour starts again after each match, and ends before a final CR.
void LinePrinter::print_colored(const Line& line, Role role, bool marks_matches) {
  const Color& line_color = role == selected ? colors_.selected_line : colors_.context_line;
  bool in_line_color = false;
  bool owes_cr = false;
  const auto print = [&](std::string_view stretch, std::uint64_t offset, bool is_match) {
    owes_cr = !is_match && offset + stretch.size() == line.end && stretch.ends_with('\r');
    if (owes_cr) stretch.remove_suffix(1);
    if (stretch.empty()) return true;
    if (!in_line_color) output_.write(line_color.on);
    in_line_color = !is_match;
    if (is_match) {
      output_.write(stretch, match_color(role));
    } else {
      output_.write(stretch);
    }
    return true;
  };
  if (marks_matches) {
    text_.cut_at_matches(line, std::cref(print));
  } else {
    for (std::uint64_t at = line.begin; at < line.end; at += part_size) {
      print(text_.part(line, at, part_size), at, false);
    }
  }
  if (in_line_color) output_.write(line_color.off);
  if (owes_cr) output_.write('\r');
}

const Color& LinePrinter::match_color(Role role) const {
  return role == selected ? colors_.selected_match : colors_.context_match;
}

}  // namespace pawl::cli
