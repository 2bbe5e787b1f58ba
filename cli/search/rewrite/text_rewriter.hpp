// One pass over one text, which tells a sink what to keep and what to change.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <pawl/pattern_set.hpp>
#include <string_view>
#include <vector>

#include "input/text_input.hpp"
#include "search/occurrences/occurrence_patterns.hpp"
#include "search/rewrite/edit_sink.hpp"
#include "search/rewrite/encoding_check.hpp"
#include "search/rewrite/replacement.hpp"
#include "search/settings.hpp"

namespace pawl::cli {

/// Threads may share one.
class TextRewriter {
 public:
  struct Hooks {
    /// Is shown each piece of text once it is dealt with, and an empty one at the end. Returns
    /// false to give up.
    std::function<bool(std::string_view)> watch = nullptr;

    /// Given how much of the file has been read, moves past a hole there and returns its size.
    std::function<std::uint64_t(std::uint64_t)> skip_hole = nullptr;
  };

  /// One replacement for all patterns, or one for each. The rest must outlive this.
  TextRewriter(const SearchSettings& settings, const PatternList& list,
               std::vector<Replacement> replacements);

  /// Returns the number of occurrences replaced, or of masks. `text` must map offsets.
  std::uint64_t rewrite(TextInput& text, EditSink& sink, const Hooks& hooks) const;

  /// Throws std::runtime_error if there is one replacement and the text's encoding lacks it.
  void check_replacement(const TextInput& text) const;

  [[nodiscard]] EncodingCheck encoding_check(const TextInput& text) const;
  [[nodiscard]] bool holds_any(TextInput& text) const;
  [[nodiscard]] const InputFormat& format() const { return patterns_.format(); }

  void explain_miss(const Input& input, Output& output) const {
    patterns_.explain_miss(input, output);
  }

 private:
  struct LazySet {
    std::once_flag compiled;
    std::optional<PatternSet> set;
  };

  std::uint64_t splice(TextInput& text, EditSink& sink, const Hooks& hooks) const;
  [[nodiscard]] bool hides_text() const;
  [[nodiscard]] bool looks_for_strays(const TextInput& text) const;
  [[nodiscard]] const PatternSet& stray_set(bool decoded) const;

  const SearchSettings& settings_;
  const PatternList& list_;
  OccurrencePatterns patterns_;
  std::vector<Replacement> replacements_;
  bool adds_lines_;
  bool is_ascii_;
  bool is_utf8_;
  bool may_match_in_holes_;
  mutable std::array<LazySet, 2> stray_sets_;  // For text that is read as it is, and for decoded.
};

}  // namespace pawl::cli
