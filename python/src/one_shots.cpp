// Binds find, rfind, contains and count. They compile the pattern only for integers, and for a long
// wide str that the library's own one-shot searches cannot settle.
#include "one_shots.hpp"

#include <bit>
#include <pawl/find.hpp>

#include "bindings.hpp"
#include "calls.hpp"
#include "integers.hpp"
#include "search.hpp"
#include "utf8.hpp"

namespace pawl::python {
namespace {

bool is_cheaper_to_encode(const Text& text, Range range) {
  return range.size() <= 1024 || text.at_hand(range);
}

std::size_t offset_of(Which which, Search search) {
  if (which == Which::last) return search.last();
  const std::optional<Match> match = search.first();
  return match ? static_cast<std::size_t>(match->offset) : npos;
}

// Gives `use(search)` for the arguments text, pattern, start and end.
template <class Use>
std::size_t search_integers(const Arguments& given, nb::handle dtype, Use use) {
  Rules rules;
  rules.dtype = dtype_of(dtype);
  rules.element_size = element_size(rules.dtype);
  const OnePattern pattern(given[1], rules, false);
  Text text(given[0], rules.dtype, "the text");
  return use(Search(pattern, text, text.range(given[2], given[3])));
}

std::size_t find_given(Which which, const Arguments& given) {
  if (given[4].is_none()) return find_once(which, given[0], given[1], given[2], given[3]);
  return search_integers(given, given[4],
                         [which](Search search) { return offset_of(which, search); });
}

std::size_t count_once(const Arguments& given) {
  if (!given[5].is_none()) {
    return search_integers(given, given[5],
                           [&](Search search) { return search.count(overlap_of(given[4])); });
  }
  Text pattern(given[1], Kind::either, "the pattern");
  if (pattern.has_wide_items()) warn_of_missing_dtype();
  Text text(given[0], pattern.kind(), "the text");
  const std::optional<Range> range = text.range(given[2], given[3]);
  const Overlap overlap = overlap_of(given[4]);
  if (!range) return 0;
  if (pattern.size() == 0 || !is_cheaper_to_encode(text, *range)) {
    return Search(OnePattern(given[1], {}, false), text, range).count(overlap);
  }
  return without_gil_if_large(
      range->size(), [&] { return pawl::count(text.bytes(*range), pattern.bytes(), overlap); });
}

}  // namespace

std::size_t find_once(Which which, nb::handle text_object, nb::handle pattern_object,
                      nb::handle start, nb::handle end) {
  Text pattern(pattern_object, Kind::either, "the pattern");
  if (pattern.has_wide_items()) warn_of_missing_dtype();
  Text text(text_object, pattern.kind(), "the text");
  const std::optional<Range> range = text.range(start, end);
  if (!range) return npos;
  const auto find = [&](std::string_view bytes, std::string_view sought) {
    return without_gil_if_large(range->size(), [&] {
      return which == Which::first ? pawl::find(bytes, sought) : pawl::rfind(bytes, sought);
    });
  };

  if (const unsigned width = text.width();
      width == 1 || (width != 0 && pattern.size() <= InPlace::size_limit)) {
    const std::optional<std::string_view> sought = pattern.in_width(width);
    const std::size_t offset = sought ? find(text.storage(*range), *sought) : npos;
    if (offset == npos) return npos;
    // Otherwise it lies astride two characters.
    if ((offset & (width - 1)) == 0) return range->begin + (offset >> std::countr_zero(width));
  }
  if (is_cheaper_to_encode(text, *range)) {
    const std::string_view utf8 = text.bytes(*range);
    const std::size_t offset = find(utf8, pattern.bytes());
    return offset == npos ? npos : range->begin + count_characters(utf8.substr(0, offset));
  }
  const OnePattern compiled(pattern_object, {}, false);
  return offset_of(which, Search(compiled, text, range));
}

void bind_one_shots(nb::module_& module) {
  def_function(module, "find(text, pattern, start=0, end=None, *, dtype=None)", find_doc,
               [](const Arguments& given) { return to_python(find_given(Which::first, given)); });
  def_function(module, "rfind(text, pattern, start=0, end=None, *, dtype=None)", rfind_doc,
               [](const Arguments& given) { return to_python(find_given(Which::last, given)); });
  def_function(
      module, "contains(text, pattern, start=0, end=None, *, dtype=None)", contains_doc,
      [](const Arguments& given) { return nb::bool_(find_given(Which::first, given) != npos); });
  def_function(module, "count(text, pattern, start=0, end=None, *, overlap=True, dtype=None)",
               count_doc, [](const Arguments& given) { return to_python(count_once(given)); });
}

}  // namespace pawl::python
