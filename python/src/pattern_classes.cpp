// Binds Pattern and PatternSet, with their searches of one text.
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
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
  Text text(given[0], patterns.kind(), "the text");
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

nb::object extract(const Patterns& patterns, const Arguments& given) {
  Text text(given[0], patterns.kind(), "the text");
  const std::vector<Match> matches =
      Search(patterns, text, text.range(given[1], given[2])).all(Overlap::no);
  return make_list(matches.size(), [&](std::size_t i) -> nb::object {
    if (!patterns.labels().is_none()) return patterns.labels()[matches[i].pattern];
    const auto begin = static_cast<std::size_t>(matches[i].offset);
    return text.slice({begin, begin + matches[i].length});
  });
}

// Patterns may be secrets, and a repr ends up in logs and tracebacks.
nb::object repr(const Patterns& patterns) {
  const Kind kind = patterns.kind();
  const std::string of_kind = kind == Kind::str ? " str" : kind == Kind::bytes ? " bytes" : "";
  const std::size_t size = patterns.size();
  std::string text = patterns.single() ? "<pawl.Pattern of" + of_kind
                                       : "<pawl.PatternSet of " + std::to_string(size) + of_kind +
                                             (size == 1 ? " pattern" : " patterns");
  const nb::dict defaults = Rules().keywords();
  for (const auto& [name, value] : patterns.rules().keywords()) {
    if (value.equal(defaults[name])) continue;
    text.append(", ").append(nb::str(name).c_str()).append("=").append(nb::repr(value).c_str());
  }
  return to_python(text + ">", Kind::str);
}

// Versions 1 and 2 were (source, ignore_case) and (source, ignore_case, whole_words). The number
// comes first so that an older release refuses the pickle, and does not drop its options.
constexpr int pickle_version = 3;

nb::object state_of(const Patterns& patterns) {
  return nb::make_tuple(pickle_version, patterns.source(), patterns.rules().keywords(),
                        patterns.form() == Form::hex, patterns.labels());
}

ManyPatterns labelled(ManyPatterns set, nb::handle source) {
  if (is_mapping(source)) set.set_labels(source.attr("values")());
  return set;
}

template <class Self>
Self make_compiled(const Arguments& given, nb::handle state) {
  constexpr bool is_set = std::is_same_v<Self, ManyPatterns>;
  if (!state || !PyLong_Check(given[0].ptr())) {
    Self self(given[0], Rules().with(given, 1), /*warn=*/!state);
    if constexpr (is_set)
      return labelled(std::move(self), given[0]);
    else
      return self;
  }
  if (!given[0].equal(nb::int_(pickle_version))) {
    throw std::invalid_argument("this pickle is from a later release of pawl");
  }
  const Rules rules = Rules::from_keywords(nb::cast<nb::dict>(given[2]));
  if constexpr (is_set) {
    Self self(given[1], rules, false, nb::cast<bool>(state[3]) ? Form::hex : Form::list);
    if (const nb::object labels = state[4]; !labels.is_none()) self.set_labels(labels);
    return self;
  } else {
    return Self(given[1], rules, false);
  }
}

// What the two classes share. `source` names the property that gives the patterns back.
template <class Self>
nb::class_<Self> bind_compiled(nb::module_& module, const char* signature, const char* source,
                               const char* doc) {
  auto type = public_class<Self>(module, signature, doc, make_compiled<Self>);
  for (const auto& option : Rules().keywords()) {
    const std::string name = nb::str(option.first).c_str();
    type.def_prop_ro(name.c_str(), [name](const Self& self) -> nb::object {
      return self.rules().keywords()[name.c_str()];
    });
  }
  type.def_prop_ro(source, [](const Self& self) { return self.source(); })
      .def_prop_ro("_options", [](const Self& self) { return self.rules().keywords(); })
      .def("__repr__", [](const Self& self) { return repr(self); })
      .def("__reduce__",
           [](nb::handle self) { return reduced(self, state_of(patterns_in(self))); });
  def_method(type, "max_match_length()",
             "No match is longer than this, in bytes (of UTF-8 for a str) or elements of a dtype.",
             [](const Self& self, const Arguments& /*given*/) {
               if (self.occurs_everywhere()) return nb::int_(0);
               return nb::int_(self.engine().max_match_length() / element_size(self.kind()));
             });
  def_method(type, "memory_usage()", "The bytes of memory that the compiled patterns hold.",
             [](const Self& self, const Arguments& /*given*/) {
               return nb::int_(self.occurs_everywhere() ? 0 : self.engine().memory_usage());
             });
  def_method(type, "extract(text, start=0, end=None)",
             "For the leftmost, then longest, occurrences: their labels, or else their text.",
             [](const Self& self, const Arguments& given) { return extract(self, given); });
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
      module, "Pattern(pattern, *, ignore_case=False, whole_words=False, **options)", "pattern",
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
      module, "PatternSet(patterns=(), *, ignore_case=False, whole_words=False, **options)",
      "patterns",
      "Many patterns, searched in one pass. A dict gives each a label.\n\n"
      "ignore_case=True folds ASCII letters, and ignore_case=\"unicode\" all letters.");
  type.def("__len__", [](const ManyPatterns& self) { return self.size(); });
  type.def("__getitem__", [](const ManyPatterns& self, nb::handle index) -> nb::object {
    return checked(PyObject_GetItem(self.sources().ptr(), index.ptr()));
  });
  type.def("__iter__", [](const ManyPatterns& self) { return nb::iter(self.sources()); });
  type.def_prop_ro("labels", [](const ManyPatterns& self) { return nb::borrow(self.labels()); });
  type.def_prop_ro("_is_hex", [](const ManyPatterns& self) { return self.form() == Form::hex; });
  define(
      type, "from_hex(signatures)", "A set for bytes, from signatures such as \"48 8b ?? 4?\".",
      [](nb::handle /*type*/, const Arguments& given) {
        return nb::cast(labelled(ManyPatterns(given[0], {}, false, Form::hex), given[0]));
      },
      /*on_class=*/true);
  def_method(type, "tally(text, start=0, end=None, *, overlap=True)",
             "A list with the count of each pattern. Equal patterns each get it.",
             [](const ManyPatterns& self, const Arguments& given) {
               const auto counts = with_search(
                   self, given, [&](Search search) { return search.tally(overlap_of(given[3])); });
               return make_list(counts.size(), [&](std::size_t i) { return nb::int_(counts[i]); });
             });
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
