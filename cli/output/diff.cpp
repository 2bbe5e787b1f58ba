// The edits are known, so no lines have to be lined up: those that an edit touches are the change.
#include "output/diff.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t context_lines = 3;

// The colours of git diff.
constexpr std::string_view bold = "1";
constexpr std::string_view red = "31";
constexpr std::string_view green = "32";
constexpr std::string_view cyan = "36";
constexpr std::string_view plain;

constexpr std::string_view no_newline = "\n\\ No newline at end of file\n";

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
  text.remove_prefix(line.size());
  return line;
}

/// In quotes and with the escapes of C, if it would otherwise be misread.
std::string quoted_path(const std::string& path) {
  const bool is_text = is_utf8(path);
  std::string escaped;
  for (const char byte : path) {
    const auto value = static_cast<unsigned char>(byte);
    if (value < ' ' || value == 0x7f || (value > 0x7f && !is_text)) {
      escaped += '\\';
      for (const int shift : {6, 3, 0}) escaped += static_cast<char>('0' + (value >> shift & 7));
    } else {
      if (byte == '"' || byte == '\\') escaped += '\\';
      escaped += byte;
    }
  }
  return escaped.find_first_of(" \\") == std::string::npos ? escaped : '"' + escaped + '"';
}

}  // namespace

void Diff::Backlog::write(std::string_view text) {
  latest_ += text;
  end_ += text.size();
  if (latest_.size() >= 65536) flush();
}

void Diff::Backlog::flush() {
  spill_.append(end_ - latest_.size(), latest_);
  latest_.clear();
}

void Diff::Backlog::drop(std::uint64_t count) {
  flush();
  spill_.drop_before(start_ += count);
}

template <class Use>
void Diff::Backlog::take(std::uint64_t count, const Use& use) {
  flush();
  std::array<char, 16384> block;
  for (std::uint64_t taken = 0; taken < count; taken += block.size()) {
    const std::size_t size = std::min<std::uint64_t>(block.size(), count - taken);
    spill_.read(start_ + taken, {block.data(), size});
    use(std::string_view(block.data(), size));
  }
  drop(count);
}

std::string Diff::Side::range() const {
  const std::uint64_t count = lines - before_hunk;
  const std::string start = std::to_string(before_hunk + (count > 0 ? 1 : 0));
  return count == 1 ? start : start + ',' + std::to_string(count);
}

Diff::Diff(const std::string& path, bool colored, Output& output)
    : colored_(colored), output_(output), old_{'-', red}, new_{'+', green} {
  const std::string name = quoted_path(path) + paint(plain) + '\n';
  header_ = paint(bold) + "--- " + name + paint(bold) + "+++ " + name;
}

void Diff::keep(std::string_view bytes) {
  if (bytes.empty()) return;
  // With its line end, a change that only adds lines after this one, or drops them, spares this.
  if (bytes.starts_with('\n') || bytes.starts_with("\r\n")) {
    const std::string_view line_end = take_line(bytes);
    removed_ += line_end;
    added_ += line_end;
  }
  add_latest_change();
  add_unchanged(bytes);
}

void Diff::change(std::string_view removed, std::string_view added) {
  add_latest_change();
  removed_ = removed;
  added_ = added;
}

void Diff::add_unchanged(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view line = take_line(bytes);
    if (is_in_change()) {
      put(old_, line);
      put(new_, line);
      continue;
    }
    unchanged_.write(line);
    started_ += line.size();
    if (line.back() == '\n') end_unchanged_line();
  }
}

// Lines that both texts start or end with are no part of the change.
void Diff::add_latest_change() {
  std::string_view removed = removed_;
  std::string_view added = added_;
  const std::string_view head(removed.begin(), std::ranges::mismatch(removed, added).in1);
  removed.remove_prefix(head.size());
  added.remove_prefix(head.size());
  const auto differing =
      std::mismatch(removed.rbegin(), removed.rend(), added.rbegin(), added.rend());
  const std::string_view tail(differing.first.base(), removed.end());
  removed.remove_suffix(tail.size());
  added.remove_suffix(tail.size());

  add_unchanged(head);
  if (!removed.empty() || !added.empty()) {
    start_change();
    put(old_, removed);
    put(new_, added);
  }
  add_unchanged(tail);
  removed_.clear();
  added_.clear();
}

void Diff::finish() {
  add_latest_change();
  for (Side* const side : {&old_, &new_}) {
    if (side->is_in_line) side->hunk.write(paint(plain) + std::string(no_newline));
  }
  if (started_ > 0) {
    unchanged_.write(no_newline);
    started_ += no_newline.size();
    end_unchanged_line();
  }
  if (in_hunk_) print_hunk();
}

void Diff::end_unchanged_line() {
  line_sizes_.push_back(std::exchange(started_, 0));
  if (in_hunk_ && line_sizes_.size() > 2 * context_lines) print_hunk();
  for (; !in_hunk_ && line_sizes_.size() > context_lines; line_sizes_.pop_front()) {
    unchanged_.drop(line_sizes_.front());
    ++old_.lines;
    ++new_.lines;
  }
}

void Diff::start_change() {
  if (!std::exchange(in_hunk_, true)) {
    old_.before_hunk = old_.lines;
    new_.before_hunk = new_.lines;
  }
  put_context(line_sizes_.size());
  unchanged_.take(std::exchange(started_, 0), [this](std::string_view text) {
    put(old_, text);
    put(new_, text);
  });
}

void Diff::put_context(std::size_t lines) {
  for (; lines > 0; --lines, line_sizes_.pop_front()) {
    new_.hunk.move_to(old_.hunk);
    old_.hunk.write(" ");
    unchanged_.take(line_sizes_.front(), [this](std::string_view text) { old_.hunk.write(text); });
    ++old_.lines;
    ++new_.lines;
  }
}

void Diff::put(Side& side, std::string_view text) const {
  while (!text.empty()) {
    if (!side.is_in_line) {
      side.hunk.write(paint(side.color) + side.sign);
      ++side.lines;
    }
    const std::string_view line = take_line(text);
    side.is_in_line = line.back() != '\n';
    side.hunk.write(line.substr(0, line.size() - (side.is_in_line ? 0 : 1)));
    if (!side.is_in_line) side.hunk.write(paint(plain) + '\n');
  }
}

void Diff::print_hunk() {
  put_context(std::min(context_lines, line_sizes_.size()));
  output_.write(std::exchange(header_, {}));
  output_.write(paint(cyan) + "@@ -" + old_.range() + " +" + new_.range() + " @@" + paint(plain) +
                '\n');
  old_.hunk.move_to(output_);
  new_.hunk.move_to(output_);
  in_hunk_ = false;
}

std::string Diff::paint(std::string_view color) const {
  return colored_ ? "\33[" + std::string(color) + 'm' : std::string();
}

}  // namespace pawl::cli
