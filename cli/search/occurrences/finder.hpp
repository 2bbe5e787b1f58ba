// The patterns, compiled for a search in which lines play no part.
#pragma once

#include <cstddef>
#include <optional>
#include <pawl/stream.hpp>
#include <string_view>

#include "search/match/folding.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

enum class CaseRule { exact, ascii, unicode };

class Finder {
 public:
  /// No pattern may be empty.
  Finder(const PatternList& patterns, CaseRule rule, Overlap overlap);

  /// A fresh stream, to be copied for each search.
  [[nodiscard]] const Stream& stream() const { return *stream_; }

  /// The size of the longest pattern, as the stream has it.
  [[nodiscard]] std::size_t longest() const { return longest_; }

  /// Whether the stream reports occurrences in the order of their offsets.
  [[nodiscard]] bool in_order() const { return in_order_; }

  /// If there is one, text must go through it before it goes to the stream.
  [[nodiscard]] const std::optional<Folding>& folding() const { return folding_; }

  /// False if folding these whole characters could not change what is found in them.
  [[nodiscard]] bool must_fold(std::string_view text) const;

 private:
  void compile(const PatternList& patterns, Case letter_case, Overlap overlap);

  std::optional<Folding> folding_;
  bool has_case_beyond_ascii_ = false;
  std::optional<Stream> stream_;
  std::size_t longest_ = 0;
  bool in_order_ = true;
};

}  // namespace pawl::cli
