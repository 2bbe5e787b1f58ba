// Says why a file may have had no match although it seems to hold the pattern.
#pragma once

#include <optional>
#include <string>

#include "input/text_input.hpp"
#include "output/output.hpp"
#include "search/matcher.hpp"
#include "system/once.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// Does no work until asked. Threads may share one.
class Hints {
 public:
  /// `patterns` and `settings` must outlive this.
  Hints(const PatternList& patterns, InputFormat format, const SearchSettings& settings);

  /// Warns, if a named file that had no match has a likely cause. Reads it again, unless a pipe.
  void explain_miss(const Input& file, Output& output) const;

 private:
  struct Traits {
    bool ascii = true;
    bool utf8 = true;
    bool marked = false;
    std::optional<Matcher> normalized;
  };

  const Traits& traits() const;
  std::optional<std::string> explain_by_head(const Input& file) const;
  std::optional<std::string> explain_by_order(const Input& file, TextInput& text) const;
  std::optional<std::string> explain_by_text(const Input& file) const;

  const PatternList& patterns_;
  InputFormat format_;
  const SearchSettings& settings_;
  mutable Once studied_;
  mutable Traits traits_;
};

}  // namespace pawl::cli
