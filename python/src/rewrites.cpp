// Binds replace, redact and split, which take a whole text in one call, and encoded_forms.
#include <pawl/encoded_forms.hpp>
#include <pawl/rewrite.hpp>
#include <string>
#include <vector>

#include "bindings.hpp"
#include "calls.hpp"
#include "offsets.hpp"
#include "replacements.hpp"
#include "search.hpp"

namespace pawl::python {
namespace {

template <class Rewrite>
nb::object rewritten(nb::handle object, Kind kind, Rewrite rewrite) {
  Text text(object, kind, "the text");
  return to_python(without_gil_if_large(text.size(), [&] { return rewrite(text.bytes()); }),
                   text.kind());
}

// The argument `count`. As in str.replace, a negative one means all.
std::size_t limit_of(nb::handle count) {
  if (count.is_none()) return npos;
  if (PyIndex_Check(count.ptr()) == 0) {
    raise_type_error("count must be an integer or None, not " + class_name(count));
  }
  const Py_ssize_t value = PyNumber_AsSsize_t(count.ptr(), nullptr);
  if (value == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
  return value < 0 ? npos : static_cast<std::size_t>(value);
}

nb::object replace_by_function(const Patterns& patterns, nb::handle object, nb::handle function,
                               std::size_t limit) {
  Text text(object, patterns.kind(), "the text");
  const Kind kind = text.kind();
  const std::string_view bytes = text.bytes();
  std::size_t passed = 0;    // Bytes before the last match.
  std::size_t position = 0;  // The same in Python's units.
  const auto substitute = [&](std::string_view matched, const Match& match) {
    if (limit == 0) return std::string(matched);
    --limit;
    const auto offset = static_cast<std::size_t>(match.offset);
    position += length_of(bytes.substr(passed, offset - passed), kind);
    passed = offset;
    const Match converted{position, length_of(matched, kind), match.pattern};
    const nb::object result = function(to_python(matched, kind), to_python(converted));
    return std::string(Text(result, kind, "the function's result").bytes());
  };
  return to_python(pawl::replace(bytes, patterns.engine(), substitute), kind);
}

nb::object replace(const Patterns& patterns, nb::handle text, nb::handle given, nb::handle count) {
  std::size_t limit = limit_of(count);
  if (PyCallable_Check(given.ptr()) != 0 && !nb::hasattr(given, "__iter__")) {
    return replace_by_function(patterns, text, given, limit);
  }
  const Replacements replacements(patterns, given, patterns.kind());
  const auto substitute = [&](std::string_view matched, const Match& match) {
    if (limit == 0) return matched;
    --limit;
    return replacements[match.pattern];
  };
  return rewritten(text, replacements.kind(), [&](std::string_view bytes) {
    if (limit != npos) return pawl::replace(bytes, patterns.engine(), substitute);
    return replacements.apply(
        [&](const auto& texts) { return pawl::replace(bytes, patterns.engine(), texts); });
  });
}

nb::object redact(const Patterns& patterns, nb::handle text, nb::handle given) {
  Kind kind = patterns.kind();
  const std::string mask = mask_of(given, kind);
  return rewritten(text, kind, [&](std::string_view bytes) {
    return pawl::redact(bytes, patterns.engine(), mask);
  });
}

nb::object split(const Patterns& patterns, nb::handle object) {
  if (patterns.occurs_everywhere()) throw std::invalid_argument("cannot split at an empty pattern");
  Text text(object, patterns.kind(), "the text");
  const std::vector<Match> cuts = Search(patterns, text, text.all()).all(Overlap::no);
  return make_list(cuts.size() + 1, [&](std::size_t i) {
    Range piece = text.all();
    if (i > 0) piece.begin = static_cast<std::size_t>(cuts[i - 1].offset) + cuts[i - 1].length;
    if (i < cuts.size()) piece.end = static_cast<std::size_t>(cuts[i].offset);
    return text.slice(piece);
  });
}

nb::object with_escapes(std::string_view bytes) {
  return checked(
      PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "surrogateescape"));
}

// A str from the environment or the command line has a surrogate for each byte that is not UTF-8,
// and it is those bytes that get encoded. Returns null for a str that cannot have come that way.
nb::object escaped_bytes(nb::handle text) {
  nb::object raw = nb::steal(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape"));
  if (!raw) PyErr_Clear();
  return raw && with_escapes(Text(raw, Kind::bytes, "the secret").bytes()).equal(text)
             ? raw
             : nb::object();
}

nb::object forms_of(nb::handle object) {
  Text secret(object, Kind::either, "the secret");
  if (const nb::object raw = secret.wide() ? escaped_bytes(object) : nb::object()) {
    const std::vector<std::string> forms =
        encoded_forms(Text(raw, Kind::bytes, "the secret").bytes(), Utf16::no);
    return make_list(forms.size(), [&](std::size_t i) { return with_escapes(forms[i]); });
  }
  const std::vector<std::string> forms =
      encoded_forms(secret.bytes(), secret.kind() == Kind::bytes ? Utf16::yes : Utf16::no);
  return make_list(forms.size(), [&](std::size_t i) { return to_python(forms[i], secret.kind()); });
}

constexpr const char* replace_doc =
    "The text with the leftmost, then longest, occurrences replaced.\n\n"
    "Give one replacement for all patterns, a list with one for each, a dict, or a function\n"
    "of the matched text and its Match. `count` limits how many are replaced.";
constexpr const char* redact_doc = "The text with every occurrence masked, by default with ***.";
constexpr const char* split_doc =
    "A list of the pieces between the leftmost, then longest, occurrences.";

template <class Self>
void bind_methods(nb::class_<Self>& type) {
  def_method(type, "replace(text, replacements, count=None)", replace_doc,
             [](const Self& self, const Arguments& given) {
               return replace(self, given[0], given[1], given[2]);
             });
  def_method(
      type, "redact(text, mask=None)", redact_doc,
      [](const Self& self, const Arguments& given) { return redact(self, given[0], given[1]); });
  def_method(type, "split(text)", split_doc,
             [](const Self& self, const Arguments& given) { return split(self, given[0]); });
}

}  // namespace

void bind_rewrites(nb::module_& module, PatternClass& pattern, SetClass& set) {
  bind_methods(pattern);
  bind_methods(set);
  def_function(module,
               "replace(text, patterns, replacements=None, *, ignore_case=None, whole_words=None, "
               "count=None, **options)",
               replace_doc, [](const Arguments& given) {
                 return replace(patterns_in(compiled_from(given[1], given, 3)), given[0],
                                given[2].is_none() ? pairs_in(given[1]) : given[2], given[5]);
               });
  def_function(
      module, "redact(text, patterns, mask=None, *, ignore_case=None, whole_words=None, **options)",
      redact_doc, [](const Arguments& given) {
        return redact(patterns_in(compiled_from(given[1], given, 3)), given[0], given[2]);
      });
  def_function(module, "split(text, patterns, *, ignore_case=None, whole_words=None, **options)",
               split_doc, [](const Arguments& given) {
                 return split(patterns_in(compiled_from(given[1], given, 2)), given[0]);
               });
  def_function(module, "encoded_forms(secret)",
               "The secret, and then the shapes that it takes in logs, JSON, URLs and base64.",
               [](const Arguments& given) { return forms_of(given[0]); });
}

}  // namespace pawl::python
