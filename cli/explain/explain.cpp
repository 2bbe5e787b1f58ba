// Checks a request, and prints its lesson in the format asked for.
#include "explain.hpp"

#include <stdexcept>

#include "formats.hpp"
#include "lesson.hpp"
#include "text_file.hpp"

namespace pawl::explain {
namespace {

// More than anyone steps through, yet the naive method's worst case stays at 60,000 steps.
// page/form.js has the same limits.
constexpr std::size_t longest_pattern = 64;
constexpr std::size_t longest_text = 1000;

Method method_named(const std::string& name) {
  for (const Method method : methods) {
    if (name == name_of(method)) return method;
  }
  throw std::runtime_error("unknown --method '" + name + "'; choose lps, knuth or naive");
}

std::optional<std::u32string> pattern_of(const Request& request) {
  if (!request.pattern) return std::nullopt;
  if (request.pattern->empty()) {
    throw std::runtime_error(
        "the pattern is empty: it matches everywhere, with no step to explain");
  }
  return decode(*request.pattern, longest_pattern, "the pattern");
}

std::optional<std::u32string> text_of(const Request& request) {
  if (request.text && request.file) {
    throw std::runtime_error("--explain traces one text: give --text or a file, not both");
  }
  if (request.text) return decode(*request.text, longest_text, "the text");
  if (request.file) return read_text_file(request, longest_text);
  return std::nullopt;
}

}  // namespace

std::string run(const Request& request) {
  const Method method = method_named(request.method);
  const auto pattern = pattern_of(request);
  const auto text = text_of(request);
  if (request.format == Format::html) return to_page(pattern, text, method, request.ignore_case);
  if (!pattern) throw std::runtime_error("no pattern was given");
  const Lesson lesson = make_lesson(*pattern, text, method, request.ignore_case);
  if (request.format == Format::json) return to_json(lesson);
  return to_terminal(lesson, request.color);
}

}  // namespace pawl::explain
