// The fast path for a few patterns in any case: it searches the text as given, and folds only what
// CaseProbes names as a candidate.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

#include "base/cost_controller.hpp"
#include "set/byte_matcher.hpp"
#include "set/trie.hpp"
#include "text/boundaries.hpp"
#include "text/case_probes.hpp"
#include "text/folding.hpp"

namespace pawl::detail {

/// Takes only patterns of which none lies within another. Matches then come in the same order by
/// their starts as by their ends, and each is final as soon as it is found.
class AnchoredSearch {
 public:
  static constexpr std::size_t max_length = 128;

  /// Null if these folded patterns do not suit it. `folding` outlives the result.
  static std::unique_ptr<const AnchoredSearch> build(const ByteList& patterns,
                                                     const Folding& folding,
                                                     const Boundaries& boundaries);

  AnchoredSearch(CaseProbes probes, Trie trie, const Folding& folding, Boundaries boundaries,
                 bool is_ascii);

  /// What it would cost to fold so many bytes instead. The text is taken to be like the patterns.
  [[nodiscard]] std::size_t saving(std::size_t bytes) const noexcept {
    return bytes / 16 * folding_cost_;
  }

  /// Reports the matches that start from `at` to before `end`, and moves `at` on. It ends early if
  /// the controller has lost, or with false if the sink stops it. `base` is the text's offset.
  bool run(std::string_view text, std::uint64_t base, std::size_t& at, std::size_t end,
           Report report, CostController& controller, Sink sink, std::size_t& match_end) const;

  [[nodiscard]] std::size_t memory_usage() const noexcept;

 private:
  /// The pattern that starts at `at`, or no_pattern. Moves `at` past what it has read.
  std::uint32_t match_at(std::string_view text, std::size_t& at) const noexcept;

  CaseProbes probes_;
  Trie trie_;
  const Folding& folding_;
  Boundaries boundaries_;
  std::size_t folding_cost_;
};

}  // namespace pawl::detail
