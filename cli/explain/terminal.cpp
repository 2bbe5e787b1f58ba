// The lesson for a terminal: tables, their building, the search, and the totals.
#include <algorithm>

#include "formats.hpp"
#include "grid.hpp"
#include "labels.hpp"
#include "narration.hpp"
#include "screen.hpp"
#include "terminal_trace.hpp"

namespace pawl::explain {
namespace {

using std::to_string;

void draw_tables(Screen& screen, const Lesson& lesson) {
  const std::size_t m = lesson.pattern.size();
  const Grid grid(lesson.pattern, m);
  for (std::size_t view = 0; view <= m; view += grid.capacity()) {
    const auto numbers = [&](const char* name, const std::vector<std::ptrdiff_t>& table) {
      grid.row(screen, name, view, 0, table.size(),
               [&](std::size_t j) { return Cell{to_string(table[j])}; });
    };
    screen.end_line();
    grid.row(screen, "j", view, 0, m + 1,
             [](std::size_t j) { return Cell{to_string(j), Ink::faint}; });
    grid.row(screen, "pattern", view, 0, m,
             [&](std::size_t j) { return Cell{label(lesson.pattern[j]), Ink::strong}; });
    numbers("lps", lesson.lps());
    numbers("shifted", lesson.borders);
    numbers("failure", lesson.failure);
  }
}

/// One line for each j: the prefix matched by then, its border, and how far each table slides.
void draw_borders(Screen& screen, const Lesson& lesson) {
  constexpr std::size_t widest_prefix = 23;
  constexpr std::size_t prefix_at = 6;
  const auto prefix = [&](std::ptrdiff_t length) {
    if (length <= 0) return std::string("(none)");
    return excerpt(lesson.pattern.substr(0, static_cast<std::size_t>(length)), widest_prefix);
  };
  const auto m = static_cast<std::ptrdiff_t>(lesson.pattern.size());
  const std::size_t whole = columns(excerpt(lesson.pattern, Screen::width));
  const std::size_t span = std::clamp<std::size_t>(whole, 14, widest_prefix) + 2;
  const std::size_t shifts_at = prefix_at + 2 * span;
  const auto line = [&](const std::string& j, const std::string& matched, const std::string& border,
                        const std::string& lps, const std::string& knuth, Ink ink) {
    screen.write_up_to(prefix_at - 2, j, Ink::faint);
    screen.write_from(prefix_at, matched, ink);
    screen.write_from(prefix_at + span, border, ink);
    screen.write_up_to(shifts_at + 9, lps, ink);
    screen.write_up_to(shifts_at + 22, knuth, ink);
    screen.end_line();
  };
  screen.paragraph(
      "After a mismatch at j, or a match in the last row, the pattern shifts until its start lines "
      "up with the border at the end of what has matched:");
  screen.end_line();
  line("j", "matched prefix", "longest border", "lps shift", "knuth shift", Ink::faint);
  for (std::ptrdiff_t j = 0; j <= m; ++j) {
    const std::ptrdiff_t border = lesson.borders[static_cast<std::size_t>(j)];
    const std::ptrdiff_t failure = lesson.failure[static_cast<std::size_t>(j)];
    line(to_string(j), prefix(j), prefix(border), to_string(j - border), to_string(j - failure),
         Ink::plain);
  }
}

void draw_totals(Screen& screen, const Lesson& lesson) {
  constexpr std::size_t longest_bar = 50;
  std::size_t most = longest_bar;
  for (const Trace& search : lesson.searches) most = std::max(most, search.size());
  screen.paragraph("Comparisons to search " +
                   counted(lesson.text->size(), "character", "characters") +
                   " (building lps took another " + to_string(lesson.building.size()) + "):");
  screen.end_line();
  for (const Method method : methods) {
    const std::size_t count = lesson.search(method).size();
    const bool shown = method == lesson.method;
    std::string bar;
    for (std::size_t k = 0; k * most < count * longest_bar; ++k) bar += "■";
    screen.write_from(2, name_of(method), shown ? Ink::strong : Ink::plain);
    screen.write_up_to(13, to_string(count), shown ? Ink::strong : Ink::plain);
    screen.write_from(15, bar, shown ? Ink::known : Ink::faint);
    screen.end_line();
  }
  screen.paragraph("lps and knuth are both KMP, and differ only in their table.");
  if (lesson.search(Method::naive).size() < lesson.search(Method::lps).size()) {
    screen.paragraph(
        "Naive is ahead of lps only because it stops when the pattern no longer fits. KMP reads to "
        "the end, as it would on a stream.");
  }
}

}  // namespace

std::string to_terminal(const Lesson& lesson, bool color) {
  Screen screen(color);
  screen.heading("Tables for \"" + excerpt(lesson.pattern, 56) + '"');
  draw_tables(screen, lesson);
  if (lesson.ignore_case) screen.paragraph("Case is ignored: A to Z equal a to z.");
  screen.paragraph(label_key(lesson.pattern));
  screen.paragraph(lps_meaning);
  screen.paragraph(failure_meaning);
  screen.paragraph(table_names);
  draw_borders(screen, lesson);
  screen.paragraph(describe_period(lesson));

  screen.heading("Building the lps table");
  screen.paragraph(building_idea);
  draw_building(screen, lesson);
  if (!lesson.text) {
    screen.paragraph("To watch a search, add --text TEXT or a file (- for standard input).",
                     Ink::faint);
    return screen.text();
  }

  screen.heading(std::string("Searching with the ") + name_of(lesson.method) + " method");
  screen.paragraph(search_idea(lesson.method));
  screen.paragraph(label_key(*lesson.text));
  draw_search(screen, lesson);

  screen.heading("Result");
  screen.paragraph(describe_matches(lesson), Ink::strong);
  draw_totals(screen, lesson);
  return screen.text();
}

}  // namespace pawl::explain
