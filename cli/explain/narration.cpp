// Puts steps into words.
#include "narration.hpp"

#include "labels.hpp"

namespace pawl::explain {
namespace {

using std::to_string;

std::string quoted_prefix(const Lesson& lesson, std::size_t length) {
  return '"' + excerpt(lesson.pattern.substr(0, length), 24) + '"';
}

std::string spell(const Entry& entry) {
  return std::string(entry.table) + "[" + to_string(entry.index) + "] = " + to_string(entry.value);
}

std::string describe_naive_slide(const Lesson& lesson, const Step& step) {
  if (step.start() + lesson.pattern.size() == lesson.text->size()) {
    return "The pattern has no room to slide further.";
  }
  const std::size_t next = step.start() + 1;
  const char* move = next < step.i ? "goes back to " : next == step.i ? "stays at " : "moves to ";
  return std::string("Slide by 1 and start again: i ") + move + to_string(next) + ".";
}

std::string describe_kmp_slide(const Lesson& lesson, const Step& step) {
  const std::string slide = "slide by " + to_string(step.shift);
  if (!step.fallback) return "Nothing to fall back on: " + slide + ", and i moves on.";
  if (step.fallback->value < 0) {
    return spell(*step.fallback) + ", so no match can include this character: " + slide +
           ", and i moves on.";
  }
  const std::string fall = "Fall back to j = " + spell(*step.fallback) + ": " + slide;
  if (step.kept > 0) {
    return fall + ". " + quoted_prefix(lesson, step.kept) + " need not be compared again.";
  }
  return fall + (step.match ? "." : ", and try the same text character again.");
}

}  // namespace

std::string_view search_idea(Method method) {
  if (method == Method::lps) {
    return "i never goes back. On a mismatch j falls back to lps[j-1], which slides the pattern "
           "to the next place where what has matched could still begin an occurrence.";
  }
  if (method == Method::knuth) {
    return "i never goes back. On a mismatch j falls back to failure[j], which also slides the "
           "pattern past places where the same comparison would fail again.";
  }
  return "No table. The pattern is tried at each place where it fits, from its first character, "
         "so i goes back over text that it has already read.";
}

std::string describe_period(const Lesson& lesson) {
  const std::size_t period = lesson.period();
  const std::string sum = "The period is " + to_string(period) + " (length " +
                          to_string(lesson.pattern.size()) + " minus last lps " +
                          to_string(lesson.borders.back()) + "): ";
  if (period == lesson.pattern.size()) return sum + "matches cannot overlap.";
  return sum + "the pattern repeats " + quoted_prefix(lesson, period) +
         ", and matches can start as little as " + to_string(period) + " apart.";
}

std::string describe_building_step(const Lesson& lesson, const Step& step) {
  const std::string written = spell({"lps", step.i, lesson.borders[step.i + 1]});
  if (step.equal) {
    return "The border grows to " + quoted_prefix(lesson, step.j + 1) + ", so " + written + ".";
  }
  if (!step.fallback) return "No border is left to try, so " + written + ".";
  return "The border " + quoted_prefix(lesson, step.j) +
         " cannot grow. Fall back to j = " + spell(*step.fallback) + " and try " +
         (step.kept > 0 ? "its own border, " + quoted_prefix(lesson, step.kept)
                        : "to start a new one") +
         ".";
}

std::string describe_search_step(const Lesson& lesson, Method method, const Step& step) {
  if (step.shift == 0) {
    return to_string(step.j + 1) + " of " + to_string(lesson.pattern.size()) +
           " matched; i and j move on.";
  }
  return (step.match ? "Match at " + to_string(step.start()) + ". " : "") +
         (method == Method::naive ? describe_naive_slide(lesson, step)
                                  : describe_kmp_slide(lesson, step));
}

std::string describe_matches(const Lesson& lesson) {
  const auto starts = lesson.matches();
  if (starts.empty()) return "No match.";
  std::string sentence = counted(starts.size(), "match", "matches") + ", at";
  for (const std::size_t start : starts) sentence += " " + to_string(start) + ",";
  sentence.back() = '.';
  return sentence;
}

std::string counted(std::size_t count, const char* one, const char* many) {
  return to_string(count) + " " + (count == 1 ? one : many);
}

}  // namespace pawl::explain
