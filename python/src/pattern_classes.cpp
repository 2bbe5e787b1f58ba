// Binds Pattern and PatternSet, with their searches of one text.
#include <string>
#include <vector>

#include "bindings.hpp"
#include "calls.hpp"
#include "one_shots.hpp"
#include "search.hpp"

namespace pawl::python {
namespace {

// Gives `use(search)` for the arguments text, start and end.
template <class Use>
auto with_search(const Patterns& patterns, const Arguments& given, Use use) {
  Text text(given[0], patterns.shape().kind, "the text");
  return use(Search(patterns, text, text.range(given[1], given[2])));
}

std::optional<Match> first(const Patterns& patterns, const Arguments& given) {
  return with_search(patterns, given, [](Search search) { return search.first(); });
}

nb::object count(const Patterns& patterns, const Arguments& given) {
  return to_python(with_search(patterns, given,
                               [&](Search search) { return search.count(overlap_of(given[3])); }));
}

nb::object find_all(const Patterns& patterns, const Arguments& given) {
  const std::vector<Match> matches =
      with_search(patterns, given, [&](Search search) { return search.all(overlap_of(given[3])); });
  if (!patterns.single()) return to_list(matches);
  return make_list(matches.size(), [&](std::size_t i) {
    return to_python(static_cast<std::size_t>(matches[i].offset));
  });
}

std::size_t rfind(const Patterns& pattern, const Arguments& given) {
  if (pattern.rules().exact()) {
    return find_once(Which::last, given[0], pattern.source(), given[1], given[2]);
  }
  return with_search(pattern, given, [](Search search) { return search.last(); });
}

// Patterns may be secrets, and a repr ends up in logs and tracebacks.
nb::object repr(const Patterns& patterns) {
  const Kind kind = patterns.shape().kind;
  const std::string of_kind = kind == Kind::str ? " str" : kind == Kind::bytes ? " bytes" : "";
  const std::size_t size = patterns.sources().size();
  std::string text = patterns.single() ? "<pawl.Pattern of" + of_kind
                                       : "<pawl.PatternSet of " + std::to_string(size) + of_kind +
                                             (size == 1 ? " pattern" : " patterns");
  if (patterns.rules().letter_case != Case::sensitive) {
    text.append(", ignore_case=").append(nb::repr(patterns.rules().ignore_case()).c_str());
  }
  if (patterns.rules().whole_words()) text += ", whole_words=True";
  return to_python(text + ">", Kind::str);
}

nb::object state_of(const Patterns& patterns) {
  const Rules rules = patterns.rules();
  return nb::make_tuple(patterns.source(), rules.ignore_case(), rules.whole_words());
}

// What the two classes share. `source` names the property that gives the patterns back.
template <class Self>
nb::class_<Self> bind_compiled(nb::module_& module, const char* signature, const char* source,
                               const char* doc) {
  auto type =
      public_class<Self>(module, signature, doc, [](const Arguments& given, nb::handle state) {
        return Self(given[0], Rules().with(given[1], given[2]), /*warn=*/!state);
      });
  type.def_prop_ro(source, [](const Self& self) { return self.source(); })
      .def_prop_ro("ignore_case", [](const Self& self) { return self.rules().ignore_case(); })
      .def_prop_ro("whole_words", [](const Self& self) { return self.rules().whole_words(); })
      .def("__repr__", [](const Self& self) { return repr(self); })
      .def("__reduce__",
           [](nb::handle self) { return reduced(self, state_of(patterns_in(self))); });
  def_method(type, "contains(text, start=0, end=None)", contains_doc,
             [](const Self& self, const Arguments& given) {
               return nb::bool_(first(self, given).has_value());
             });
  def_method(type, "count(text, start=0, end=None, *, overlap=True)", count_doc,
             [](const Self& self, const Arguments& given) { return count(self, given); });
  def_method(type, "find_all(text, start=0, end=None, *, overlap=True)",
             "A list of the occurrences, by default overlapping ones too.",
             [](const Self& self, const Arguments& given) { return find_all(self, given); });
  return type;
}

}  // namespace

PatternClass bind_pattern(nb::module_& module) {
  auto type = bind_compiled<OnePattern>(
      module, "Pattern(pattern, *, ignore_case=False, whole_words=False)", "pattern",
      "One pattern, compiled once.\n\n"
      "ignore_case=True folds ASCII letters, and ignore_case=\"unicode\" all letters.");
  def_method(type, "find(text, start=0, end=None)", find_doc,
             [](const OnePattern& self, const Arguments& given) {
               const std::optional<Match> match = first(self, given);
               return to_python(match ? static_cast<std::size_t>(match->offset) : npos);
             });
  def_method(
      type, "rfind(text, start=0, end=None)", rfind_doc,
      [](const OnePattern& self, const Arguments& given) { return to_python(rfind(self, given)); });
  return type;
}

SetClass bind_set(nb::module_& module) {
  auto type = bind_compiled<ManyPatterns>(
      module, "PatternSet(patterns, *, ignore_case=False, whole_words=False)", "patterns",
      "Many patterns, searched in one pass.\n\n"
      "ignore_case=True folds ASCII letters, and ignore_case=\"unicode\" all letters.");
  type.def("__len__", [](const ManyPatterns& self) { return self.sources().size(); });
  // Like a Pattern, so that `if words:` tells a set from None, even an empty one.
  type.def("__bool__", [](const ManyPatterns& /*self*/) { return true; });
  def_method(type, "find(text, start=0, end=None)", "The leftmost, then longest, Match, or None.",
             [](const ManyPatterns& self, const Arguments& given) -> nb::object {
               const std::optional<Match> match = first(self, given);
               if (!match) return nb::none();
               return to_python(*match);
             });
  return type;
}

}  // namespace pawl::python
