// Each record is written straight into room that was reserved for its worst case.
#include "output/records.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "text/escape.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t max_digits = 20;
constexpr std::size_t max_names_and_numbers = 256;
constexpr std::size_t max_size_per_byte = max_escaped_size + 2;  // JSON may give it in hex as well.

char* put(char* out, std::string_view text) {
  if (text.size() != 1) return std::ranges::copy(text, out).out;
  *out = text.front();  // Cheaper than a call to memmove.
  return out + 1;
}

char* put_number(char* out, std::uint64_t number) {
  return std::to_chars(out, out + max_digits, number).ptr;
}

/// "NAME":"TEXT". JSON cannot hold bytes that are not UTF-8, so NAME_hex then gives them exactly.
char* put_text_member(char* out, std::string_view name, std::string_view bytes) {
  out = put(put(put(out, "\""), name), "\":\"");
  out = put(put_json(out, bytes), "\"");
  if (is_utf8(bytes)) return out;
  out = put(put(put(out, ",\""), name), "_hex\":\"");
  return put(put_hex(out, bytes), "\"");
}

std::string colored(std::string_view text, const Color& color) {
  return color.on + std::string(text) + color.off;
}

}  // namespace

RecordFormat::RecordFormat(const PrintSettings& settings, const Colors& colors,
                           const Heading& heading)
    : json_(settings.json),
      hex_(settings.hex),
      has_context_(settings.around > 0),
      has_line_(settings.line_number),
      match_color_(colors.selected_match) {
  std::string name(max_names_and_numbers + heading.name.size() * max_size_per_byte, '\0');
  if (json_) {
    name_.append("{").append(name.data(), put_text_member(name.data(), "path", heading.name));
    before_line_ = ",\"line\":";
    before_offset_ = ",\"offset\":";
  } else {
    const std::string separator = colored(":", colors.separator);
    if (heading.shows_name && settings.null_after_name) {
      name_ = colored(heading.name, colors.file_name) + '\0';
    } else if (heading.shows_name) {
      const std::string_view escaped(name.data(), put_escaped(name.data(), heading.name));
      name_ = colored(escaped, colors.file_name) + separator;
    }
    before_line_ = colors.line_number.on;
    after_line_ = colors.line_number.off + separator;
    before_offset_ = colors.byte_offset.on;
    after_offset_ = colors.byte_offset.off + separator;
  }
  if (!has_line_) before_offset_.insert(0, std::exchange(name_, {}));
  fixed_size_ = max_names_and_numbers + name_.size() + before_line_.size() + after_line_.size() +
                before_offset_.size() + after_offset_.size() + match_color_.on.size() +
                match_color_.off.size();
}

void RecordFormat::append(Buffer& out, const Record& record) const {
  const std::size_t bytes = record.before.size() + record.match.size() + record.after.size();
  char* next = out.room_for(fixed_size_ + bytes * max_size_per_byte);
  if (has_line_)
    next = put(put_number(put(put(next, name_), before_line_), record.line), after_line_);
  next = put_number(put(next, before_offset_), record.offset);
  next = json_ ? put_object(next, record) : put_plain(next, record);
  out.end_at(put(next, "\n"));
}

char* RecordFormat::put_plain(char* out, const Record& record) const {
  const auto put_bytes = hex_ ? put_hex : put_escaped;
  out = put(out, after_offset_);
  if (!has_context_ && match_color_.empty()) return put_bytes(out, record.match);
  out = put(put_bytes(out, record.before), match_color_.on);
  out = put(put_bytes(out, record.match), match_color_.off);
  return put_bytes(out, record.after);
}

char* RecordFormat::put_object(char* out, const Record& record) const {
  out = put_number(put(out, ",\"length\":"), record.length);
  out = put_number(put(out, ",\"pattern\":"), record.pattern);
  out = put_member(out, "text", record.match);
  if (has_context_)
    out = put_member(put_member(out, "before", record.before), "after", record.after);
  return put(out, "}");
}

char* RecordFormat::put_member(char* out, std::string_view name, std::string_view bytes) const {
  if (!hex_) return put_text_member(put(out, ","), name, bytes);
  out = put(put(put(out, ",\""), name), "\":\"");
  return put(put_hex(out, bytes), "\"");
}

std::string tally_record(const PrintSettings& settings, std::size_t index, std::string_view pattern,
                         std::uint64_t count) {
  std::string line(max_names_and_numbers + pattern.size() * max_size_per_byte, '\0');
  char* out = line.data();
  if (settings.json) {
    out = put(put_number(put(out, "{\"pattern\":"), index), ",");
    out = put(put_text_member(out, "text", pattern), ",\"count\":");
    out = put(put_number(out, count), "}");
  } else {
    // A pattern is printed as it stands in its list, unless it would break the line.
    const auto is_control = [](unsigned char byte) { return byte < ' ' && byte != '\t'; };
    out = put(put_number(out, count), "\t");
    out = std::ranges::any_of(pattern, is_control) ? put_escaped(out, pattern) : put(out, pattern);
  }
  line.resize(static_cast<std::size_t>(put(out, "\n") - line.data()));
  return line;
}

}  // namespace pawl::cli
