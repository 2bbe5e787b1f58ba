// Checks and encodes patterns, and keeps a frozen copy of them for pickling.
#include "patterns.hpp"

#include <algorithm>
#include <deque>
#include <string_view>
#include <utility>

namespace pawl::python {
namespace {

Case case_of(bool ignore_case) { return ignore_case ? Case::ascii_insensitive : Case::sensitive; }

// Copies only what could change or hold references: buffers and subclasses.
nb::object frozen(nb::handle object, const Text& text) {
  if (text.kind() == Kind::str) return checked(PyUnicode_FromObject(object.ptr()));
  if (PyBytes_CheckExact(object.ptr())) return nb::borrow(object);
  return to_python(text.storage(), Kind::bytes);
}

Shape shape_of(Kind kind, std::vector<std::size_t> lengths) {
  const std::size_t longest = lengths.empty() ? 0 : std::ranges::max(lengths);
  return {kind, longest, std::make_shared<const std::vector<std::size_t>>(std::move(lengths))};
}

}  // namespace

Compiled<Pattern> compile_pattern(nb::handle pattern, bool ignore_case) {
  nb::object source = frozen(pattern, Text(pattern, Kind::either, "the pattern"));
  Text text(source, Kind::either, "the pattern");
  const Pattern engine = without_gil_if_large(
      text.size(), [&] { return Pattern(text.bytes(), case_of(ignore_case)); });
  return {engine, shape_of(text.kind(), {text.size()}), std::move(source), ignore_case};
}

Compiled<PatternSet> compile_set(nb::handle patterns, bool ignore_case) {
  if (is_text(patterns)) {
    throw nb::type_error("a PatternSet takes an iterable of patterns; for one, use Pattern");
  }
  Kind kind = Kind::either;
  nb::list sources;
  std::deque<std::string> encoded;
  std::vector<std::string_view> views;  // Into `sources` and `encoded`.
  std::vector<std::size_t> lengths;
  std::size_t total = 0;
  for (const nb::handle pattern : patterns) {
    const nb::object source = frozen(pattern, Text(pattern, Kind::either, "a pattern"));
    sources.append(source);
    Text text(source, Kind::either, "a pattern");
    if (kind != Kind::either && kind != text.kind()) {
      throw nb::type_error("patterns must be all str or all bytes-like");
    }
    kind = text.kind();
    views.push_back(text.wide() ? encoded.emplace_back(text.bytes()) : text.storage());
    lengths.push_back(text.size());
    total += text.size();
  }
  const PatternSet engine =
      without_gil_if_large(total, [&] { return PatternSet(views, case_of(ignore_case)); });
  return {engine, shape_of(kind, std::move(lengths)), checked(PyList_AsTuple(sources.ptr())),
          ignore_case};
}

}  // namespace pawl::python
