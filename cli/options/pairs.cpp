// Quotes may be a spreadsheet's or the text's own. Where that cannot be told, the table is refused.
#include "options/pairs.hpp"

#include <algorithm>
#include <optional>
#include <pawl/pattern_set.hpp>
#include <pawl/rewrite.hpp>
#include <stdexcept>
#include <utility>

#include "text/escape.hpp"

namespace pawl::cli {
namespace {

constexpr std::string_view cell_ends = "\t\r\n";

[[noreturn]] void refuse(std::size_t line, const std::string& cause) {
  throw std::runtime_error("line " + std::to_string(line) + cause);
}

/// Whether some spreadsheet would put this in quotes without being told to quote every cell.
bool may_need_quotes(std::string_view cell) {
  return cell.empty() || cell.find_first_of("\"\t\n,;") != std::string_view::npos ||
         cell.front() == ' ' || cell.back() == ' ';
}

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  PairTable parse() {
    PairTable table;
    while (!rest_.empty()) {
      const std::size_t line = line_;
      std::vector<std::string> cells = take_row();
      if (std::ranges::all_of(cells, is_blank) && (cells.size() == 1 || cells[0].empty())) continue;
      if (cells.size() == 1) {
        refuse(line, " has no tab between old and new text; save the table as tab-separated");
      }
      if (cells[0].empty()) refuse(line, " has no old text");
      if (!std::all_of(cells.begin() + 2, cells.end(), is_blank)) {
        refuse(line, " has more than two columns");
      }
      table.pairs.push_back({std::move(cells[0]), std::move(cells[1]), line});
    }
    if (needlessly_quoted_ && met_bare_cell_) {
      const auto& [line, cell] = *needlessly_quoted_;
      refuse(line,
             ": the quotes around " + in_quotes(cell) +
                 " may or may not be part of the text; remove them, or write three on each side");
    }
    table.is_all_quoted = needlessly_quoted_.has_value();
    table.padded_line = padded_line_;
    return table;
  }

 private:
  static bool is_blank(const std::string& cell) {
    return cell.find_first_not_of(' ') == std::string::npos;
  }

  static bool take_line_end(std::string_view& text) {
    if (!text.starts_with('\n') && !text.starts_with('\r')) return false;
    text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
    return true;
  }

  std::vector<std::string> take_row() {
    std::vector<std::string> cells{take_cell()};
    while (rest_.starts_with('\t')) {
      rest_.remove_prefix(1);
      cells.push_back(take_cell());
    }
    take_line_end(rest_);
    ++line_;
    return cells;
  }

  std::string take_cell() {
    if (std::optional<std::string> cell = take_quoted_cell()) {
      if (!needlessly_quoted_ && !may_need_quotes(*cell)) needlessly_quoted_.emplace(line_, *cell);
      line_ += static_cast<std::size_t>(std::ranges::count(*cell, '\n'));
      return std::move(*cell);
    }
    std::string cell(rest_.substr(0, rest_.find_first_of(cell_ends)));
    rest_.remove_prefix(cell.size());
    if (is_blank(cell)) return cell;
    met_bare_cell_ = true;
    if (!padded_line_ && (cell.front() == ' ' || cell.back() == ' ')) padded_line_ = line_;
    return cell;
  }

  /// Takes nothing unless a closing quote ends the cell. Line ends within it become LF.
  std::optional<std::string> take_quoted_cell() {
    if (!rest_.starts_with('"')) return std::nullopt;
    std::string cell;
    for (std::string_view text = rest_.substr(1); !text.empty();) {
      if (take_line_end(text)) {
        cell += '\n';
      } else if (text.front() != '"' || text.starts_with("\"\"")) {
        cell += text.front();
        text.remove_prefix(text.front() == '"' ? 2 : 1);
      } else if (text.size() == 1 || cell_ends.find(text[1]) != std::string_view::npos) {
        rest_ = text.substr(1);
        return cell;
      } else {
        break;
      }
    }
    return std::nullopt;
  }

  std::string_view rest_;
  std::size_t line_ = 1;
  bool met_bare_cell_ = false;
  std::optional<std::size_t> padded_line_;
  std::optional<std::pair<std::size_t, std::string>> needlessly_quoted_;  // The first, by line.
};

bool is_column_title(std::string_view cell) {
  static const PatternSet titles(
      {"after",   "before",      "by",     "column", "current", "dst",    "find",     "for",
       "from",    "key",         "match",  "name",   "new",     "old",    "original", "pattern",
       "replace", "replacement", "search", "source", "src",     "string", "target",   "term",
       "text",    "to",          "value",  "what",   "with",    "word"},
      Case::ascii_insensitive);
  const std::string rest = pawl::replace(cell, titles, "");
  return rest.size() < cell.size() && rest.find_first_not_of(" #:_-") == std::string::npos;
}

}  // namespace

bool looks_like_header(const Pair& pair) {
  return is_column_title(pair.old_text) && is_column_title(pair.new_text);
}

PairTable parse_pairs(std::string_view text) { return Parser(text).parse(); }

}  // namespace pawl::cli
