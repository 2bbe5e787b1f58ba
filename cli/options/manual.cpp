// Writes the first screen, --help and the man page.
#include "options/manual.hpp"

#include <algorithm>
#include <cctype>
#include <stdexcept>

#include "options/table.hpp"

namespace pawl::cli {
namespace {

struct Item {
  std::string_view term;
  std::string_view meaning;
};

constexpr Item examples[] = {
    {"pawl -n error app.log", "lines that hold a string, numbered"},
    {"pawl -ri --include='*.c' malloc src", "search a tree, in any case"},
    {"pawl -iw -C2 tea menu.txt", "a whole word, with two lines around it"},
    {"pawl -f words.txt big.txt", "search for many strings at once"},
    {"pawl --decompress error app.log.gz", "search a compressed file"},
    {"pawl --offsets AABA file", "the offset of every occurrence"},
    {"pawl --hex ffd8ff disk.img", "search for bytes"},
    {"pawl --replace new old file", "copy a file, with old replaced by new"},
    {"pawl -rw --in-place --replace b a src", "rename the word a to b in a tree"},
    {"make | pawl --redact -f secrets.txt", "mask secrets in a stream"},
    {"pawl --explain ABAB --text ABAABAB", "watch Knuth-Morris-Pratt work"},
};

constexpr std::string_view usages[] = {
    "[OPTION]... PATTERN [FILE]...",
    "[OPTION]... (-e PATTERN | -f FILE)... [FILE]...",
};

constexpr std::string_view description =
    "pawl searches files for fixed strings, in linear time and bounded memory. It takes the "
    "options "
    "of grep -F and prints the same lines. It reads standard input if FILE is - or missing, except "
    "that -r then searches the working directory.";

constexpr std::string_view exit_status =
    "The exit status is 0 if something was found, 1 if nothing was, and 2 after an error. With -q, "
    "a match gives 0 even after an error. Rewriting and --explain give 0 unless they fail.";

constexpr Item environment[] = {
    {"LC_ALL, LC_CTYPE, LANG",
     "In a UTF-8 locale, -i and -w cover all of Unicode, and a line that is not UTF-8 is printed "
     "only with -a. In any other, they cover ASCII."},
    {"GREP_COLORS", "The colours of --color, as in grep(1)."},
    {"NO_COLOR", "If not empty, --explain uses colour only with --color=always."},
    {"PAWL_BACKEND", "Forces a SIMD back end: avx512, avx2, ssse3, neon or scalar."},
    {"POSIXLY_CORRECT", "If set, options end at the first operand."},
    {"TMPDIR", "Where a very long line from a pipe is kept while it may have to be printed."},
};

constexpr std::size_t page_width = 80;
constexpr std::size_t help_column = 28;
constexpr std::size_t example_column = 41;

// Ends the line that `page` has begun with `text`, which starts at `column` and wraps to it.
void add_wrapped(std::string& page, std::size_t column, std::string_view text) {
  std::size_t used = page.size() - (page.rfind('\n') + 1);
  if (used > 0 && used + 2 > column) {
    page += '\n';
    used = 0;
  }
  while (!text.empty()) {
    const std::size_t room = page_width - 1 - column;
    const std::size_t size = text.size() <= room ? text.size() : text.rfind(' ', room);
    page.append(column - used, ' ').append(text.substr(0, size)) += '\n';
    text.remove_prefix(std::min(size + 1, text.size()));
    used = 0;
  }
}

std::string synopsis(const Option& option) {
  std::string text = option.letter != '\0' ? std::string{'-', option.letter} : "";
  if (option.name.empty()) return text;
  text += text.empty() ? option.spelling() : ", " + option.spelling();
  if (option.value.empty()) return text;
  const std::string value = "=" + std::string(option.value);
  return text + (option.value_is_optional ? "[" + value + "]" : value);
}

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '\\') {
      escaped += "\\e";
    } else if (c == '-') {
      escaped += "\\-";
    } else if (c == '\'') {
      escaped += "\\(aq";
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string roff_item(std::string_view term, std::string_view meaning) {
  return ".TP\n\\fB" + roff(term) + "\\fR\n\\&" + roff(meaning) + "\n";
}

std::string sentence(std::string_view phrase) {
  std::string text(phrase);
  // A phrase that opens with a value, such as "binary (the default)", keeps its spelling.
  if (!phrase.starts_with("binary ")) text[0] = static_cast<char>(std::toupper(text[0]));
  return text + '.';
}

std::string examples_and_usage() {
  std::string page = "Examples:\n";
  for (const Item& example : examples) {
    page.append("  ").append(example.term);
    add_wrapped(page, example_column, example.meaning);
  }
  page.append("\nUsage: pawl ").append(usages[0]).append("\n       pawl ").append(usages[1]);
  return page + "\n\n";
}

}  // namespace

std::string first_screen() {
  return "pawl: no pattern was given. pawl finds, replaces and masks fixed strings.\n\n" +
         examples_and_usage() + "Run 'pawl --help' for every option.\n";
}

std::string help_text() {
  std::string page = examples_and_usage();
  add_wrapped(page, 0, description);
  for (const Topic& topic : topics()) {
    page.append("\n").append(topic.title).append(":\n");
    for (const Option& option : topic.options) {
      if (option.help.empty()) continue;
      page.append(option.letter != '\0' ? "  " : "      ").append(synopsis(option));
      add_wrapped(page, help_column, option.help);
    }
  }
  page += '\n';
  add_wrapped(page, 0, exit_status);
  return page;
}

std::string man_page() {
  std::string page = ".TH PAWL 1 \"\" \"pawl " PAWL_VERSION
                     "\" \"User Commands\"\n.nh\n.ad l\n"
                     ".SH NAME\npawl \\- search for fixed strings, or rewrite them\n.SH SYNOPSIS\n";
  for (const std::string_view usage : usages) page += ".B pawl\n" + roff(usage) + "\n.br\n";
  page += ".SH DESCRIPTION\n" + roff(description) + "\n.SH EXAMPLES\n";
  for (const Item& example : examples) page += roff_item(example.term, sentence(example.meaning));
  page += ".SH OPTIONS\nA long option may be shortened while it stays unambiguous.\n";
  for (const Topic& topic : topics()) {
    page += ".SS " + roff(topic.title) + "\n";
    for (const Option& option : topic.options) {
      if (option.help.empty()) continue;
      std::string meaning = sentence(option.help);
      if (!option.alias.empty()) meaning += " Also spelled --" + std::string(option.alias) + ".";
      page += roff_item(synopsis(option), meaning);
    }
  }
  page += ".SH EXIT STATUS\n" + roff(exit_status) + "\n.SH ENVIRONMENT\n";
  for (const Item& variable : environment) page += roff_item(variable.term, variable.meaning);
  return page + ".SH SEE ALSO\n.BR grep (1),\n.BR iconv (1)\n";
}

std::string generate(std::string_view kind) {
  if (kind == "man") return man_page();
  if (kind == "bash") return bash_completion();
  if (kind == "zsh") return zsh_completion();
  if (kind == "fish") return fish_completion();
  throw std::runtime_error("invalid --generate '" + std::string(kind) +
                           "': expected man, bash, zsh or fish");
}

}  // namespace pawl::cli
