// Cuts a trace into pictures that fit the screen, and draws them.
#include "terminal_trace.hpp"

#include <algorithm>
#include <span>

#include "grid.hpp"
#include "labels.hpp"
#include "narration.hpp"

namespace pawl::explain {
namespace {

using std::to_string;

/// Steps in a row between which the pattern does not slide.
using Run = std::span<const Step>;

/// What a run shows of text position `i`, when the last slide kept `kept` characters.
Cell mark_at(Run run, std::size_t kept, std::size_t i) {
  const Step& last = run.back();
  if (i < last.start() || i > last.i) return {};
  if (i < last.start() + kept) return {"·", Ink::known};
  return i < last.i || last.equal ? Cell{"✓", Ink::equal} : Cell{"✗", Ink::unequal};
}

class TraceDrawer {
 public:
  TraceDrawer(Screen& screen, const Lesson& lesson, bool building)
      : screen_(screen),
        lesson_(lesson),
        building_(building),
        text_(building ? lesson.pattern : *lesson.text),
        grid_(text_ + lesson.pattern, text_.size()) {}

  void draw() {
    const Run steps = building_ ? lesson_.building : lesson_.search(lesson_.method);
    if (steps.empty()) return;
    screen_.paragraph("✓ equal   ✗ not equal   · known to match, so not compared again",
                      Ink::faint);
    std::size_t kept = 0;
    for (std::size_t drawn = 0; drawn < steps.size();) {
      const Run run = first_run(steps.subspan(drawn));
      screen_.end_line();
      draw_picture(run, kept);
      screen_.end_line();
      for (const Step& step : run) draw_line(step, ++drawn);
      if (run.back().shift > 0) kept = run.back().kept;
    }
  }

 private:
  /// As many steps as fit in one picture, beside some of what had matched before them.
  [[nodiscard]] Run first_run(Run steps) const {
    const std::size_t room = grid_.capacity() - std::min(steps.front().j, grid_.capacity() / 2);
    std::size_t size = 1;
    while (size < std::min(room, steps.size()) && steps[size - 1].shift == 0) ++size;
    return steps.first(size);
  }

  /// The first position in view: a little before the pattern, unless that hides a comparison.
  [[nodiscard]] std::size_t view_of(Run run) const {
    const auto minus = [](std::size_t a, std::size_t b) { return a - std::min(a, b); };
    const std::size_t wanted =
        std::min(minus(run.front().start(), 3), minus(text_.size(), grid_.capacity()));
    return std::max(wanted, minus(run.back().i + 1, grid_.capacity()));
  }

  void draw_picture(Run run, std::size_t kept) {
    const std::size_t view = view_of(run);
    const std::size_t start = run.front().start();
    const std::size_t n = text_.size();
    // A table is built from prefixes, so the rest of the pattern would only distract.
    const std::size_t m = building_ ? run.back().j + 1 : lesson_.pattern.size();
    const auto number = [](std::size_t k) { return Cell{to_string(k), Ink::faint}; };
    const auto mark = [&](std::size_t i) { return mark_at(run, kept, i); };
    const auto above = [&](std::size_t i) { return Cell{label(text_[i]), mark(i).ink}; };
    const auto below = [&](std::size_t j) {
      return Cell{label(lesson_.pattern[j]), mark(start + j).ink};
    };
    grid_.row(screen_, "i", view, 0, n, number);
    if (building_) draw_lps_so_far(run, view);
    grid_.row(screen_, building_ ? "pattern" : "text", view, 0, n, above, "…");
    grid_.row(screen_, "", view, 0, n, mark);
    grid_.row(screen_, building_ ? "prefix" : "pattern", view, start, m, below, "…");
    grid_.row(screen_, "j", view, start, m, number);
  }

  void draw_lps_so_far(Run run, std::size_t view) {
    const std::size_t written = run.back().i + (run.back().fallback ? 0 : 1);
    grid_.row(screen_, "lps", view, 0, written, [&](std::size_t i) {
      return Cell{to_string(lesson_.borders[i + 1]), i < run.front().i ? Ink::plain : Ink::strong};
    });
  }

  void draw_line(const Step& step, std::size_t number) {
    const std::size_t cell = grid_.label_width();
    const std::size_t i_at = 8;
    const std::size_t j_at = i_at + 3 + to_string(text_.size()).size();
    const std::size_t sign_at = j_at + 4 + to_string(lesson_.pattern.size()).size() + cell;
    const Ink ink = step.equal ? Ink::equal : Ink::unequal;
    screen_.write_up_to(i_at - 1, to_string(number) + ".", Ink::faint);
    screen_.write_from(i_at, "i=" + to_string(step.i));
    screen_.write_from(j_at, "j=" + to_string(step.j));
    screen_.write_up_to(sign_at, label(text_[step.i]), ink);
    screen_.write((step.equal ? " = " : " ≠ ") + label(lesson_.pattern[step.j]), ink);
    screen_.wrap(sign_at + cell + 5,
                 building_ ? describe_building_step(lesson_, step)
                           : describe_search_step(lesson_, lesson_.method, step),
                 step.match ? Ink::strong : Ink::plain);
  }

  Screen& screen_;
  const Lesson& lesson_;
  bool building_;
  const std::u32string& text_;
  Grid grid_;
};

}  // namespace

void draw_building(Screen& screen, const Lesson& lesson) {
  TraceDrawer(screen, lesson, true).draw();
}

void draw_search(Screen& screen, const Lesson& lesson) {
  TraceDrawer(screen, lesson, false).draw();
}

}  // namespace pawl::explain
