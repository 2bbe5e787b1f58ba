// Patterns that come from Python, compiled.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <span>
#include <string_view>
#include <utility>

#include "in_place.hpp"
#include "rules.hpp"
#include "values.hpp"

namespace pawl::python {

/// What the patterns were given as: one text, an iterable of them, or one of hex signatures.
enum class Form : std::uint8_t { single, list, hex };

/// A pattern is a set of one, which the library searches just as fast.
class Patterns {
 public:
  Patterns(nb::handle source, Form form, Rules rules, bool warn);

  /// Plain str, bytes or tuples of integers, so that they join no cycle.
  [[nodiscard]] nb::tuple sources() const;
  [[nodiscard]] nb::object source() const;
  [[nodiscard]] std::size_t size() const { return engine_ ? engine_->size() : 1; }
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] Form form() const { return form_; }
  [[nodiscard]] bool single() const { return form_ == Form::single; }

  /// A tuple with one label for each pattern, or None.
  [[nodiscard]] nb::handle labels() const { return labels_; }
  /// Kind::either unless the labels are all str or all bytes.
  [[nodiscard]] Kind label_kind() const { return label_kind_; }
  void set_labels(nb::handle labels);

  /// The empty pattern occurs at every position, and has no engine.
  [[nodiscard]] bool occurs_everywhere() const { return !engine_; }

  /// For bytes and UTF-8. Raises ValueError for the empty pattern.
  [[nodiscard]] const PatternSet& engine() const;

  // These two compile at first use, and so need the GIL. What they return does not.

  [[nodiscard]] const Pattern& reversible() const;

  /// For this much of a wide str, or null if encoding it is the better way.
  [[nodiscard]] const InPlace* in_place(const Text& text, std::size_t size) const;

 private:
  void compile(std::span<const std::string_view> patterns);

  mutable nb::object sources_;  // A set of integers makes them only when they are asked for.
  nb::object labels_ = nb::none();
  Rules rules_;
  Form form_;
  Kind kind_;
  Kind label_kind_ = Kind::either;
  bool all_ascii_ = true;
  std::size_t total_size_ = 0;
  std::optional<PatternSet> engine_;
  mutable std::optional<Pattern> reversible_;
  mutable std::array<std::optional<InPlace>, 3> in_place_;  // By width.
};

/// The classes Pattern and PatternSet.
struct OnePattern : Patterns {
  OnePattern(nb::handle pattern, Rules rules, bool warn)
      : Patterns(pattern, Form::single, std::move(rules), warn) {}
};
struct ManyPatterns : Patterns {
  ManyPatterns(nb::handle many, Rules rules, bool warn, Form form = Form::list)
      : Patterns(many, form, std::move(rules), warn) {}
};

/// A Pattern or PatternSet, from one of those, one text or an iterable of texts. The other
/// arguments are those of Rules::with.
nb::object compiled_from(nb::handle patterns, const Arguments& given, std::size_t case_index);
const Patterns& patterns_in(nb::handle compiled);

}  // namespace pawl::python
