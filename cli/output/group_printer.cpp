// Follows grep's rules for context, also around lines that are withheld.
#include "output/group_printer.hpp"

#include <algorithm>
#include <string>

#include "system/buffer.hpp"
#include "text/lines.hpp"

namespace pawl::cli {
namespace {

// How much text is asked for at a time in the search for a line's end.
constexpr std::uint64_t step = 2048;

bool separates_groups(const PrintSettings& settings) {
  return settings.group_separator && (settings.before || settings.after);
}

}  // namespace

void GroupPrinter::print(std::string_view text, std::uint64_t offset, std::uint64_t number) {
  open(offset, number);
  if (lines_.print_verbatim(text)) {
    next_ = offset + text.size();  // Without fields, next_number_ is of no use.
    owed_ = settings_.after.value_or(0);
    return;
  }
  for (std::size_t begin = 0; begin < text.size(); ++number) {
    const std::size_t end = text.find(settings_.line_end, begin);
    // To grep each matching line is a group, which shows only after a line that was withheld.
    if (begin > 0 && next_ != offset + begin && !settings_.invert) open(offset + begin, number);
    print_selected({offset + begin, offset + end, number, text.data() + begin});
    begin = end + 1;
  }
}

void GroupPrinter::print(const Line& line) {
  open(line.begin, line.number);
  print_selected(line);
}

void GroupPrinter::print_owed(std::uint64_t limit) {
  for (; owed_ > 0 && *next_ < limit; --owed_) {
    if (!print_line(line_at(*next_, next_number_, limit), LinePrinter::context)) owed_ = 1;
  }
}

GroupPrinter::Context GroupPrinter::context_before(std::uint64_t offset) {
  const std::uint64_t floor = std::max(next_.value_or(0), text_.oldest());
  Context context{offset, 0};
  for (; context.lines < settings_.before.value_or(0) && context.begin > floor; ++context.lines) {
    context.begin = start_of_line(context.begin - 1, floor);
  }
  return context;
}

void GroupPrinter::start_group(std::uint64_t offset) {
  if (!separates_groups(settings_) || (has_groups_ && next_ == offset)) return;
  std::string separator =
      separator_color_.on + *settings_.group_separator + separator_color_.off + '\n';
  if (has_groups_) return output_.write(separator);
  has_groups_ = true;
  // Whether an earlier file has printed a group is known only in this file's turn.
  output_.then([text = std::move(separator)](Console& console) { console.start_group(text); });
}

void GroupPrinter::skip_group() {
  if (separates_groups(settings_)) output_.then([](Console& to) { to.start_group(""); });
}

void GroupPrinter::open(std::uint64_t offset, std::uint64_t number) {
  if (!settings_.before && !settings_.after) return;
  print_owed(offset);
  Context context = context_before(offset);
  start_group(context.begin);
  for (; context.lines > 0 && context.begin < offset; --context.lines) {
    const Line line = line_at(context.begin, number - context.lines, offset);
    print_line(line, LinePrinter::context);
    context.begin = line.end + 1;
  }
}

void GroupPrinter::print_selected(const Line& line) {
  owed_ = settings_.after.value_or(0);
  if (print_line(line, LinePrinter::selected) || owed_ == 0) return;
  // grep then takes the context from after the last line printed, if its buffer still has that.
  next_ = next_.value_or(0);
  if (*next_ < text_.oldest() || *next_ / usual_block_size != line.begin / usual_block_size) {
    next_ = line.begin;
    next_number_ = line.number;
  }
}

bool GroupPrinter::print_line(const Line& line, LinePrinter::Role role) {
  if (!lines_.print(line, role)) return false;
  next_ = line.end + 1;
  next_number_ = line.number + 1;
  return true;
}

Line GroupPrinter::line_at(std::uint64_t begin, std::uint64_t number, std::uint64_t limit) {
  for (std::uint64_t at = begin; at < limit; at += step) {
    const auto size = static_cast<std::size_t>(std::min(step, limit - at));
    const std::size_t end = text_.text(at, size).find(settings_.line_end);
    if (end != std::string_view::npos) return {begin, at + end, number};
  }
  return {begin, limit - 1, number};  // The file lacks its last line end.
}

std::uint64_t GroupPrinter::start_of_line(std::uint64_t end, std::uint64_t floor) {
  while (end > floor) {
    const auto size = static_cast<std::size_t>(std::min(step, end - floor));
    end -= size;
    const std::size_t start = after_last(text_.text(end, size), settings_.line_end);
    if (start > 0) return end + start;
  }
  return floor;
}

}  // namespace pawl::cli
