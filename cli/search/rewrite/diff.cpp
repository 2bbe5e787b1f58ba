// The edits are known, so no lines have to be lined up: those that an edit touches are the change.
#include "search/rewrite/diff.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <system_error>
#include <utility>

#include "text/lines.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t context_lines = 3;

// The colours of git diff.
constexpr std::string_view bold = "1";
constexpr std::string_view red = "31";
constexpr std::string_view green = "32";
constexpr std::string_view cyan = "36";

std::string_view first_line(std::string_view text) {
  return text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = first_line(text);
  text.remove_prefix(line.size());
  return line;
}

std::string_view last_line(std::string_view text) {
  return text.substr(after_last(text.substr(0, text.size() - 1), '\n'));
}

bool ends_at_line_end(std::string_view text) { return text.empty() || text.back() == '\n'; }

/// patch and git apply refuse symlinks, `.`, `..` and a leading slash, so a file within the working
/// directory goes by its real path from there.
std::string plain_path(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path real = fs::canonical(path, error).lexically_relative(fs::current_path(error));
  if (!real.empty() && *real.begin() != "..") return real.string();
  return fs::path(path).lexically_normal().string();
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

void Diff::Backlog::append(std::string_view text) {
  spill_.append(end_, text);
  end_ += text.size();
}

template <class Write>
void Diff::Backlog::drain(const Write& write) {
  std::array<char, 16384> block;
  while (start_ < end_) {
    const std::size_t size = std::min<std::uint64_t>(block.size(), end_ - start_);
    spill_.read(start_, {block.data(), size});
    write(std::string_view(block.data(), size));
    start_ += size;
  }
  spill_.drop_before(end_);
}

std::string Diff::Side::range() const {
  const std::uint64_t count = passed - before_hunk;
  const std::string start = std::to_string(before_hunk + (count > 0 ? 1 : 0));
  return count == 1 ? start : start + ',' + std::to_string(count);
}

Diff::Diff(const std::string& path, bool colored, Output& output)
    : colored_(colored), output_(output) {
  const std::string name = quoted_path(plain_path(path));
  header_ = painted("--- " + name, bold) + '\n' + painted("+++ " + name, bold) + '\n';
}

void Diff::keep(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view line = take_line(bytes);
    if (old_text_.empty() && new_text_.empty() && line.back() == '\n') {
      add_unchanged(line);
    } else {
      change(line, line);
    }
  }
}

void Diff::change(std::string_view removed, std::string_view added) {
  old_text_ += removed;
  new_text_ += added;
  if (ends_at_line_end(old_text_) && ends_at_line_end(new_text_)) end_lines();
}

void Diff::finish() {
  end_lines();
  if (in_hunk_) print_hunk();
}

void Diff::end_lines() {
  std::string_view removed = old_text_;
  std::string_view added = new_text_;
  while (!removed.empty() && first_line(removed) == first_line(added)) {
    take_line(added);
    add_unchanged(take_line(removed));
  }
  const std::string_view rest = removed;
  while (!removed.empty() && last_line(removed) == last_line(added)) {
    added.remove_suffix(last_line(added).size());
    removed.remove_suffix(last_line(removed).size());
  }
  if (!removed.empty() || !added.empty()) add_changed(removed, added);
  for (std::string_view same = rest.substr(removed.size()); !same.empty();) {
    add_unchanged(take_line(same));
  }
  old_text_.clear();
  new_text_.clear();
}

void Diff::add_unchanged(std::string_view line) {
  context_.emplace_back(line);
  ++old_.passed;
  ++new_.passed;
  if (in_hunk_ && context_.size() > 2 * context_lines) print_hunk();
  while (!in_hunk_ && context_.size() > context_lines) context_.pop_front();
}

void Diff::add_changed(std::string_view removed, std::string_view added) {
  if (!std::exchange(in_hunk_, true)) {
    old_.before_hunk = old_.passed - context_.size();
    new_.before_hunk = new_.passed - context_.size();
  }
  for (; !context_.empty(); context_.pop_front()) put_context();
  for (; !removed.empty(); ++old_.passed) put_line(hunk_, '-', take_line(removed));
  for (; !added.empty(); ++new_.passed) put_line(added_, '+', take_line(added));
}

void Diff::put_context() {
  put_added();
  put_line(hunk_, ' ', context_.front());
}

void Diff::put_added() {
  added_.drain([this](std::string_view text) { hunk_.append(text); });
}

void Diff::put_line(Backlog& backlog, char sign, std::string_view line) const {
  const bool is_ended = line.ends_with('\n');
  if (is_ended) line.remove_suffix(1);
  const std::string text = sign + std::string(line);
  backlog.append(sign == ' ' ? text : painted(text, sign == '-' ? red : green));
  backlog.append(is_ended ? "\n" : "\n\\ No newline at end of file\n");
}

void Diff::print_hunk() {
  put_added();
  for (std::size_t put = 0; put < context_lines && !context_.empty(); ++put) {
    put_context();
    context_.pop_front();
  }
  const Side old_side{old_.passed - context_.size(), old_.before_hunk};
  const Side new_side{new_.passed - context_.size(), new_.before_hunk};
  output_.write(std::exchange(header_, {}));
  output_.write(painted("@@ -" + old_side.range() + " +" + new_side.range() + " @@", cyan));
  output_.write('\n');
  hunk_.drain([this](std::string_view text) { output_.write(text); });
  in_hunk_ = false;
}

std::string Diff::painted(std::string_view text, std::string_view code) const {
  if (!colored_) return std::string(text);
  return "\33[" + std::string(code) + 'm' + std::string(text) + "\33[m";
}

}  // namespace pawl::cli
