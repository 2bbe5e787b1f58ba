// One pass over one text, which tells a sink what to keep and what to change.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <pawl/pattern_set.hpp>
#include <string_view>
#include <vector>

#include "input/text_input.hpp"
#include "output/leak_check.hpp"
#include "search/occurrences/occurrence_patterns.hpp"
#include "search/settings.hpp"
#include "system/once.hpp"
#include "text/edits.hpp"
#include "text/other_encodings.hpp"

namespace pawl::cli {

/// Threads may share one.
class TextRewriter {
 public:
  /// Is shown each piece of text once it is dealt with. Returns false to give up.
  using Watch = std::function<bool(std::string_view)>;

  /// One replacement for all patterns, or one for each. The rest must outlive this.
  TextRewriter(const SearchSettings& settings, const PatternList& list,
               std::vector<Replacement> replacements);

  /// Returns the number of occurrences replaced, or of masks. `text` must map offsets.
  std::uint64_t rewrite(TextInput& text, EditSink& sink, const Watch& watch = nullptr) const;

  /// Throws std::runtime_error if there is one replacement and the text's encoding lacks it.
  void check_replacement(const TextInput& text) const;

  /// Names a packed file. Returns true if it holds no occurrence and so is right as it is, and
  /// false if the user means its own bytes. Otherwise throws std::runtime_error. Moves the
  /// descriptor's position.
  bool spares_packed(const Input& input, std::string_view packing, Output& output) const;

  /// For a binary file, such as a tar or a program that unpacks itself. Throws std::runtime_error
  /// if a secret is or may be in a compressed part of it. Moves the descriptor's position.
  void check_packed_parts(const Input& input) const;

  /// After so many NULs, further ones change nothing. None if a pattern is all NULs.
  [[nodiscard]] std::optional<std::uint64_t> enough_zeros() const;

  /// Looks for what could get through in this text. Call it before any read.
  LeakCheck leak_check(const Input& input, TextInput& text, Output& output, EditSink& next) const;

  [[nodiscard]] bool holds_any(TextInput& text) const;
  [[nodiscard]] const InputFormat& format() const { return patterns_.format(); }

  void explain_miss(const Input& input, Output& output) const {
    patterns_.explain_miss(input, output);
  }

 private:
  struct LazySet {
    Once compiled;
    std::optional<PatternSet> set;
    bool is_empty = true;
  };

  std::uint64_t splice(TextInput& text, EditSink& sink, const Watch& watch) const;
  [[nodiscard]] bool hides_text() const;
  [[nodiscard]] bool looks_for_strays(const TextInput& text) const;
  [[nodiscard]] const LazySet& stray_set(const TextInput& text, Trust trust) const;

  const SearchSettings& settings_;
  const PatternList& list_;
  OccurrencePatterns patterns_;
  std::vector<Replacement> replacements_;
  bool adds_lines_;
  bool is_ascii_;
  bool is_utf8_;
  std::optional<PatternSet> code_page_set_;
  mutable std::array<std::array<LazySet, 2>, 3> stray_sets_;  // By Surroundings, then by Trust.
};

}  // namespace pawl::cli
