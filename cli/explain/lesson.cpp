// Records the library's own KMP at work, and a naive search to set beside it.
#include "lesson.hpp"

#include <pawl/detail/kmp.hpp>
#include <utility>

namespace pawl::explain {
namespace {

struct Equal {
  bool ignore_case;

  bool operator()(char32_t a, char32_t b) const { return fold(a) == fold(b); }

  [[nodiscard]] char32_t fold(char32_t character) const {
    const bool capital = character >= U'A' && character <= U'Z';
    return ignore_case && capital ? character - U'A' + U'a' : character;
  }
};

/// The observer. KMP never sees `i`, which moves on after an equal pair or an entry of -1.
struct Recorder {
  Trace& steps;
  Method method;
  std::size_t i;

  void compared(std::size_t j, bool equal) {
    Step& step = steps.emplace_back();
    step.i = i;
    step.j = j;
    step.equal = equal;
    if (equal) ++i;
  }

  void fell_back(std::size_t from, std::ptrdiff_t to) {
    Step& step = steps.back();
    step.match = step.equal;  // Only a whole occurrence falls back after an equal pair.
    step.shift = static_cast<std::size_t>(static_cast<std::ptrdiff_t>(from) - to);
    if (to < 0) {
      ++i;
    } else {
      step.kept = static_cast<std::size_t>(to);
    }
    if (method == Method::knuth) {
      step.fallback = Entry{"failure", from, to};
    } else if (from > 0) {
      step.fallback = Entry{"lps", from - 1, to};
    }
  }
};

Trace trace_kmp(const Lesson& lesson, Method method, Equal equal) {
  const auto& table = method == Method::knuth ? lesson.failure : lesson.borders;
  Trace steps;
  Recorder recorder{steps, method, 0};
  std::size_t matched = 0;
  for (const char32_t character : *lesson.text) {
    detail::search_step(lesson.pattern, table, matched, character, equal, recorder);
  }
  return steps;
}

Trace trace_naive(const std::u32string& pattern, const std::u32string& text, Equal equal) {
  Trace steps;
  for (std::size_t start = 0; start + pattern.size() <= text.size(); ++start) {
    Recorder recorder{steps, Method::naive, start};
    for (std::size_t j = 0; j < pattern.size(); ++j) {
      recorder.compared(j, equal(text[start + j], pattern[j]));
      if (!steps.back().equal) break;
    }
    steps.back().match = steps.back().equal;
    steps.back().shift = 1;
  }
  return steps;
}

}  // namespace

const char* name_of(Method method) {
  if (method == Method::lps) return "lps";
  return method == Method::knuth ? "knuth" : "naive";
}

std::vector<std::size_t> Lesson::matches() const {
  std::vector<std::size_t> starts;
  for (const Step& step : search(method)) {
    if (step.match) starts.push_back(step.start());
  }
  return starts;
}

Lesson make_lesson(std::u32string pattern, std::optional<std::u32string> text, Method method,
                   bool ignore_case) {
  const Equal equal{ignore_case};
  Lesson lesson;
  lesson.pattern = std::move(pattern);
  lesson.text = std::move(text);
  lesson.method = method;
  lesson.ignore_case = ignore_case;
  lesson.borders =
      detail::border_table(lesson.pattern, equal, Recorder{lesson.building, Method::lps, 1});
  lesson.failure = detail::knuth_table(lesson.pattern, equal);
  if (lesson.text) {
    lesson.searches = {trace_kmp(lesson, Method::lps, equal),
                       trace_kmp(lesson, Method::knuth, equal),
                       trace_naive(lesson.pattern, *lesson.text, equal)};
  }
  return lesson;
}

}  // namespace pawl::explain
