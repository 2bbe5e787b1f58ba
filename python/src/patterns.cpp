// Checks and encodes patterns, and keeps a frozen copy of them for pickling.
#include "patterns.hpp"

#include <algorithm>
#include <deque>
#include <stdexcept>
#include <string>
#include <utility>

#include "calls.hpp"

namespace pawl::python {
namespace {

Case case_of(nb::handle ignore_case) {
  if (PyBool_Check(ignore_case.ptr())) {
    return ignore_case.ptr() == Py_True ? Case::ascii_insensitive : Case::sensitive;
  }
  const std::string choices = "ignore_case must be False, True (for ASCII letters) or \"unicode\"";
  if (!PyUnicode_Check(ignore_case.ptr())) {
    raise_type_error(choices + ", not " + class_name(ignore_case));
  }
  if (!ignore_case.equal(nb::str("unicode"))) throw std::invalid_argument(choices);
  return Case::unicode_insensitive;
}

nb::tuple frozen_sources(nb::handle source, bool single) {
  if (single) return nb::make_tuple(frozen(source, Text(source, Kind::either, "the pattern")));
  if (is_text(source)) {
    raise_type_error("a PatternSet takes an iterable of patterns; for one, use Pattern");
  }
  nb::list sources;
  for (const nb::handle one : source) {
    sources.append(frozen(one, Text(one, Kind::either, "a pattern")));
  }
  return nb::tuple(sources);
}

}  // namespace

Rules Rules::with(nb::handle ignore_case, nb::handle whole_words) const {
  return {ignore_case.is_none() ? letter_case : case_of(ignore_case),
          flag(whole_words, "whole_words", this->whole_words()) ? Boundary::word : Boundary::none};
}

nb::object Rules::ignore_case() const {
  if (letter_case == Case::unicode_insensitive) return nb::str("unicode");
  return nb::bool_(letter_case == Case::ascii_insensitive);
}

void warn_of_unfolded(Rules rules, std::span<const std::string_view> utf8) {
  if (rules.letter_case != Case::ascii_insensitive) return;
  std::string beyond_ascii;
  for (const std::string_view pattern : utf8) {
    for (const char byte : pattern) {
      if (static_cast<unsigned char>(byte) >= 0x80U) beyond_ascii += byte;
    }
  }
  if (beyond_ascii.empty()) return;
  const nb::object letters = to_python(beyond_ascii, Kind::str);
  if (letters.attr("lower")().equal(letters.attr("upper")())) return;
  // The pattern may be a secret, so it is not shown.
  if (PyErr_WarnEx(PyExc_UserWarning,
                   "ignore_case=True folds only A-Z, but a pattern has another letter with case; "
                   "use ignore_case=\"unicode\"",
                   1) != 0) {
    throw nb::python_error();
  }
}

Patterns::Patterns(nb::handle source, bool single, Rules rules, bool warn)
    : sources_(frozen_sources(source, single)), rules_(rules), single_(single) {
  std::deque<std::string> encoded;
  std::vector<std::string_view> views;  // Into `sources_` and `encoded`.
  std::vector<std::size_t> lengths;
  for (const nb::handle one : sources_) {
    Text text(one, Kind::either, "a pattern");
    if (shape_.kind != Kind::either && shape_.kind != text.kind()) {
      raise_type_error("patterns must be all str or all bytes-like");
    }
    shape_.kind = text.kind();
    shape_.longest = std::max(shape_.longest, text.size());
    views.push_back(text.wide() ? std::string_view(encoded.emplace_back(text.bytes()))
                                : text.bytes());
    lengths.push_back(text.size());
    total_size_ += text.size();
  }
  shape_.lengths = std::make_shared<const std::vector<std::size_t>>(std::move(lengths));
  all_ascii_ = encoded.empty();
  if (warn && !all_ascii_) warn_of_unfolded(rules, views);

  if (single && total_size_ == 0) {
    if (rules.whole_words()) throw std::invalid_argument("an empty pattern cannot be a whole word");
    return;
  }
  without_gil_if_large(total_size_,
                       [&] { engine_.emplace(views, rules.letter_case, rules.boundary); });
}

nb::object Patterns::source() const {
  if (single_) return sources_[0];
  return sources_;
}

const PatternSet& Patterns::engine() const {
  if (!engine_) throw std::invalid_argument("only a search can take an empty pattern");
  return *engine_;
}

const Pattern& Patterns::reversible() const {
  if (!reversible_) {
    const nb::object pattern = source();
    reversible_.emplace(Text(pattern, shape_.kind, "the pattern").bytes(), rules_.letter_case,
                        rules_.boundary);
  }
  return *reversible_;
}

const InPlace* Patterns::in_place(const Text& text, std::size_t size) const {
  const unsigned width = text.width();
  if (!text.wide() || width == 0 || !rules_.exact() || !engine_) return nullptr;
  // A set's filters look at few bytes, and those of wider characters would be mostly zero.
  if (sources_.size() > 1 && (width == 4 || (width == 2 && all_ascii_))) return nullptr;
  std::optional<InPlace>& compiled = in_place_[width / 2];
  if (!compiled) {
    // The text has to be long enough to repay the compiling.
    if (size < 64 + 16 * total_size_ || total_size_ > InPlace::size_limit) return nullptr;
    compiled.emplace(sources_, width);
  }
  return &*compiled;
}

nb::object compiled_from(nb::handle patterns, nb::handle ignore_case, nb::handle whole_words) {
  const auto compile = [](nb::handle source, Rules rules) {
    return is_text(source) ? nb::cast(OnePattern(source, rules, true))
                           : nb::cast(ManyPatterns(source, rules, true));
  };
  if (!nb::isinstance<OnePattern>(patterns) && !nb::isinstance<ManyPatterns>(patterns)) {
    return compile(patterns, Rules().with(ignore_case, whole_words));
  }
  const Patterns& given = patterns_in(patterns);
  const Rules rules = given.rules().with(ignore_case, whole_words);
  return rules == given.rules() ? nb::borrow(patterns) : compile(given.source(), rules);
}

const Patterns& patterns_in(nb::handle compiled) {
  if (nb::isinstance<OnePattern>(compiled)) return instance<OnePattern>(compiled);
  if (nb::isinstance<ManyPatterns>(compiled)) return instance<ManyPatterns>(compiled);
  raise_type_error("expected a Pattern or PatternSet, not " + class_name(compiled));
}

}  // namespace pawl::python
