// Binds the one-shot searches, Pattern and PatternSet.
#include <pawl/find.hpp>
#include <type_traits>
#include <vector>

#include "bindings.hpp"
#include "offsets.hpp"
#include "patterns.hpp"

namespace pawl::python {
namespace {

using namespace nb::literals;

// An uncompiled pattern, with the methods of a Pattern.
struct OneShot {
  std::string_view pattern;

  [[nodiscard]] std::size_t find(Bytes text) const { return pawl::find(text, pattern); }
  [[nodiscard]] std::size_t rfind(Bytes text) const { return pawl::rfind(text, pattern); }
  [[nodiscard]] std::size_t count(Bytes text, Overlap overlap) const {
    return pawl::count(text, pattern, overlap);
  }
};

// An engine and a text of its kind. `longest` is the length of its longest pattern.
template <class Engine>
class Search {
 public:
  Search(const Engine& engine, Kind kind, std::size_t longest, nb::handle text)
      : engine_(engine), longest_(longest), text_(text, kind, "the text") {}

  // A negative start counts from the end, as in str.find.
  std::optional<Match> first(Py_ssize_t start) {
    if (start < 0) start = std::max<Py_ssize_t>(0, start + static_cast<Py_ssize_t>(text_.size()));
    const auto search = [&](std::string_view bytes) { return as_match(engine_.find(bytes)); };
    const auto begin = static_cast<std::size_t>(start);
    return without_gil_if_large(text_.size() - std::min(begin, text_.size()),
                                [&] { return find_first(text_, begin, longest_, search); });
  }

  Py_ssize_t find(Py_ssize_t start) {
    const std::optional<Match> match = first(start);
    return match ? static_cast<Py_ssize_t>(match->offset) : -1;
  }

  Py_ssize_t rfind() {
    const auto search = [&](std::string_view bytes) { return engine_.rfind(bytes); };
    const std::size_t offset =
        without_gil_if_large(text_.size(), [&] { return find_last(text_, longest_, search); });
    return offset == npos ? -1 : static_cast<Py_ssize_t>(offset);
  }

  std::size_t count(bool overlap) {
    return without_gil_if_large(text_.size(),
                                [&] { return engine_.count(whole_text(), overlap_of(overlap)); });
  }

  nb::object find_all(bool overlap, const Shape& shape) {
    using Found = std::conditional_t<std::is_same_v<Engine, PatternSet>, Match, std::size_t>;
    std::vector<Found> all;
    without_gil_if_large(text_.size(), [&] {
      const std::string_view bytes = whole_text();
      for (const Found found : engine_.find_all(bytes, overlap_of(overlap))) all.push_back(found);
      if (bytes.size() == text_.size() || all.empty()) return;
      CharacterCounter counter;
      counter.add(bytes, true);
      for (Found& found : all) {
        if constexpr (std::is_same_v<Found, Match>) {
          found = counter.in_characters(found, shape);
        } else {
          found = counter.characters_before(found);
        }
      }
    });
    return to_list<Found>(all);
  }

 private:
  // A single pattern's callers read only the offset.
  static std::optional<Match> as_match(std::size_t offset) {
    return offset == npos ? std::nullopt : std::optional(Match{offset, 0, 0});
  }
  static std::optional<Match> as_match(std::optional<Match> match) { return match; }

  // An empty pattern occurs between characters, not inside them, so it gets one byte for each.
  std::string_view whole_text() { return longest_ == 0 ? text_.storage() : text_.bytes(); }

  const Engine& engine_;
  std::size_t longest_;
  Text text_;
};

template <class Engine>
Search<Engine> search(const Compiled<Engine>& self, nb::handle text) {
  return {self.engine, self.shape.kind, self.shape.longest, text};
}

template <class Use>
auto search_once(nb::handle text, nb::handle pattern_object, Use use) {
  Text pattern(pattern_object, Kind::either, "the pattern");
  const OneShot engine{pattern.bytes()};
  return use(Search<OneShot>(engine, pattern.kind(), pattern.size(), text));
}

constexpr const char* find_doc = "The offset of the first occurrence at or after start, or -1.";
constexpr const char* rfind_doc = "The offset of the last occurrence, or -1.";
constexpr const char* contains_doc = "Whether there is an occurrence.";
constexpr const char* count_doc =
    "How many occurrences there are, by default overlapping ones too.";

void bind_one_shots(nb::module_& module) {
  module.def(
      "find",
      [](nb::handle text, nb::handle pattern, Py_ssize_t start) {
        return search_once(text, pattern, [&](auto once) { return once.find(start); });
      },
      "text"_a.none(), "pattern"_a.none(), "start"_a = 0, find_doc);
  module.def(
      "rfind",
      [](nb::handle text, nb::handle pattern) {
        return search_once(text, pattern, [](auto once) { return once.rfind(); });
      },
      "text"_a.none(), "pattern"_a.none(), rfind_doc);
  module.def(
      "contains",
      [](nb::handle text, nb::handle pattern) {
        return search_once(text, pattern, [](auto once) { return once.find(0) >= 0; });
      },
      "text"_a.none(), "pattern"_a.none(), contains_doc);
  module.def(
      "count",
      [](nb::handle text, nb::handle pattern, bool overlap) {
        return search_once(text, pattern, [&](auto once) { return once.count(overlap); });
      },
      "text"_a.none(), "pattern"_a.none(), nb::kw_only(), "overlap"_a = true, count_doc);
}

// What Pattern and PatternSet share. `source` names the constructor's argument and its property.
template <class Engine, Compiled<Engine> (*Compile)(nb::handle, bool)>
auto bind_compiled(nb::module_& module, const char* name, const char* source, const char* doc) {
  using Self = Compiled<Engine>;
  return public_class<Self>(module, name, doc)
      .def(
          "__init__",
          [](Self* self, nb::handle patterns, bool ignore_case) {
            new (self) Self(Compile(patterns, ignore_case));
          },
          nb::arg(source).none(), nb::kw_only(), "ignore_case"_a = false)
      .def_ro(source, &Self::source)
      .def_ro("ignore_case", &Self::ignore_case)
      .def(
          "contains",
          [](const Self& self, nb::handle text) { return search(self, text).find(0) >= 0; },
          "text"_a.none(), contains_doc)
      .def(
          "count",
          [](const Self& self, nb::handle text, bool overlap) {
            return search(self, text).count(overlap);
          },
          "text"_a.none(), nb::kw_only(), "overlap"_a = true, count_doc)
      .def(
          "find_all",
          [](const Self& self, nb::handle text, bool overlap) {
            return search(self, text).find_all(overlap, self.shape);
          },
          "text"_a.none(), nb::kw_only(), "overlap"_a = true,
          "A list of the occurrences, by default overlapping ones too.")
      .def("__repr__",
           [name](const Self& self) {
             return nb::str("pawl.{}({!r}{})")
                 .format(name, self.source, self.ignore_case ? ", ignore_case=True" : "");
           })
      .def("__getstate__",
           [](const Self& self) { return nb::make_tuple(self.source, self.ignore_case); })
      .def("__setstate__", [](Self& self, const nb::tuple& state) {
        if (state.size() != 2) throw nb::value_error("not the state of a pickled pattern");
        new (&self) Self(Compile(state[0], nb::cast<bool>(state[1])));
      });
}

}  // namespace

void bind_searches(nb::module_& module) {
  bind_one_shots(module);

  bind_compiled<Pattern, compile_pattern>(
      module, "Pattern", "pattern", "One pattern, compiled once. ignore_case folds ASCII letters.")
      .def(
          "find",
          [](const Compiled<Pattern>& self, nb::handle text, Py_ssize_t start) {
            return search(self, text).find(start);
          },
          "text"_a.none(), "start"_a = 0, find_doc)
      .def(
          "rfind",
          [](const Compiled<Pattern>& self, nb::handle text) { return search(self, text).rfind(); },
          "text"_a.none(), rfind_doc);

  bind_compiled<PatternSet, compile_set>(
      module, "PatternSet", "patterns",
      "Many patterns, searched in one pass. ignore_case folds ASCII letters.")
      .def(
          "find",
          [](const Compiled<PatternSet>& self, nb::handle text, Py_ssize_t start) -> nb::object {
            const std::optional<Match> match = search(self, text).first(start);
            if (!match) return nb::none();
            return to_python(*match);
          },
          "text"_a.none(), "start"_a = 0,
          "The leftmost, then longest, Match at or after start, or None.");
}

}  // namespace pawl::python
