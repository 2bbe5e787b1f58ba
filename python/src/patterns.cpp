// Checks and encodes patterns, and keeps a frozen copy of them for pickling.
#include "patterns.hpp"

#include <algorithm>
#include <deque>
#include <stdexcept>
#include <string>
#include <utility>

#include "calls.hpp"
#include "integers.hpp"

namespace pawl::python {
namespace {

Kind common_kind(const nb::tuple& labels) {
  bool all_str = true;
  bool all_bytes = true;
  for (const nb::handle label : labels) {
    all_str = all_str && PyUnicode_Check(label.ptr());
    all_bytes = all_bytes && PyBytes_Check(label.ptr());
  }
  return all_str ? Kind::str : all_bytes ? Kind::bytes : Kind::either;
}

}  // namespace

Patterns::Patterns(nb::handle source, Form form, Rules rules, bool warn)
    : rules_(std::move(rules)), form_(form), kind_(rules_.dtype) {
  if (!single() && is_text(source, kind_)) {
    raise_type_error(form == Form::hex ? "from_hex takes a list of signatures, even for one"
                     : nb::hasattr(source, "dtype") && !is_integer(kind_)
                         ? "a PatternSet takes an iterable of patterns; for the rows of an "
                           "array of integers, give dtype="
                         : "a PatternSet takes an iterable of patterns; for one, use Pattern");
  }
  if (is_integer(kind_) && !single()) {
    const Integers integers(source, kind_, "a pattern", 2);
    total_size_ = integers.bytes().size();
    compile(integers.rows());
    return;
  }

  nb::list sources;
  bool has_wide_items = false;
  for (const nb::handle one : single() ? nb::object(nb::make_tuple(source)) : nb::borrow(source)) {
    const Text text(one, rules_.dtype, single() ? "the pattern" : "a pattern");
    has_wide_items = has_wide_items || text.has_wide_items();
    sources.append(frozen(one, text));
  }
  sources_ = nb::tuple(sources);
  if (warn && has_wide_items) warn_of_missing_dtype();

  std::deque<std::string> encoded;
  std::vector<std::string_view> views;  // Into `sources_` and `encoded`.
  views.reserve(sources.size());
  for (const nb::handle one : sources) {
    Text text(one, rules_.dtype, "a pattern");
    if (kind_ != Kind::either && kind_ != text.kind()) {
      raise_type_error("patterns must be all str or all bytes-like");
    }
    kind_ = text.kind();
    const bool lasts = !text.wide() && !is_integer(kind_);
    views.push_back(lasts ? text.bytes() : std::string_view(encoded.emplace_back(text.bytes())));
    total_size_ += text.size();
  }
  if (form == Form::hex) kind_ = Kind::bytes;
  all_ascii_ = encoded.empty();
  if (warn && !all_ascii_) warn_of_unfolded(rules_, views);
  compile(views);
}

void Patterns::compile(std::span<const std::string_view> patterns) {
  if (single() && total_size_ == 0) {
    if (rules_.whole_words())
      throw std::invalid_argument("an empty pattern cannot be a whole word");
    return;
  }
  without_gil_if_large(total_size_, [&] {
    engine_ = form_ == Form::hex ? PatternSet::from_hex(patterns) : PatternSet(patterns, rules_);
  });
}

void Patterns::set_labels(nb::handle labels) {
  const nb::tuple all(labels);
  if (all.size() != size()) throw std::invalid_argument("each pattern needs one label");
  label_kind_ = common_kind(all);
  labels_ = all;
}

nb::tuple Patterns::sources() const {
  if (!sources_) {
    sources_ = nb::tuple(make_list(size(), [&](std::size_t index) -> nb::object {
      return nb::tuple(to_python(engine()[index], kind_));
    }));
  }
  return nb::borrow<nb::tuple>(sources_);
}

nb::object Patterns::source() const {
  if (single()) return sources()[0];
  return sources();
}

const PatternSet& Patterns::engine() const {
  if (!engine_) throw std::invalid_argument("only a search can take an empty pattern");
  return *engine_;
}

const Pattern& Patterns::reversible() const {
  if (!reversible_) {
    reversible_.emplace(engine()[0], rules_);
  }
  return *reversible_;
}

const InPlace* Patterns::in_place(const Text& text, std::size_t size) const {
  const unsigned width = text.width();
  if (!text.wide() || width == 0 || !rules_.exact() || !engine_) return nullptr;
  // A set's filters look at few bytes, and those of wider characters would be mostly zero.
  if (engine_->size() > 1 && (width == 4 || (width == 2 && all_ascii_))) return nullptr;
  std::optional<InPlace>& compiled = in_place_[width / 2];
  if (!compiled) {
    // The text has to be long enough to repay the compiling.
    if (size < 64 + 16 * total_size_ || total_size_ > InPlace::size_limit) return nullptr;
    compiled.emplace(sources(), width);
  }
  return &*compiled;
}

nb::object compiled_from(nb::handle patterns, const Arguments& given, std::size_t case_index) {
  const auto compile = [](nb::handle source, bool single, const Rules& rules) {
    return single ? nb::cast(OnePattern(source, rules, true))
                  : nb::cast(ManyPatterns(source, rules, true));
  };
  if (!nb::isinstance<OnePattern>(patterns) && !nb::isinstance<ManyPatterns>(patterns)) {
    const Rules rules = Rules().with(given, case_index);
    return compile(patterns, is_text(patterns, rules.dtype), rules);
  }
  const Patterns& compiled = patterns_in(patterns);
  const Rules rules = compiled.rules().with(given, case_index);
  if (rules == compiled.rules()) return nb::borrow(patterns);
  if (compiled.form() == Form::hex) throw std::invalid_argument("hex signatures take no options");
  return compile(compiled.source(), compiled.single(), rules);
}

const Patterns& patterns_in(nb::handle compiled) {
  if (nb::isinstance<OnePattern>(compiled)) return instance<OnePattern>(compiled);
  if (nb::isinstance<ManyPatterns>(compiled)) return instance<ManyPatterns>(compiled);
  raise_type_error("expected a Pattern or PatternSet, not " + class_name(compiled));
}

}  // namespace pawl::python
