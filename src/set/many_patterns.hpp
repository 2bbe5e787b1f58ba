// A set of patterns: a Finder, and where it pays or the linear bound needs it, an Automaton.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <pawl/detail/byte_list.hpp>

#include "base/paths.hpp"
#include "set/automaton.hpp"
#include "set/byte_matcher.hpp"
#include "set/finder.hpp"
#include "set/prefix_index.hpp"
#include "set/tail_finder.hpp"

namespace pawl::detail {

class ManyPatterns final : public ByteMatcher {
 public:
  /// `patterns` is padded, has no empty one, and outlives this.
  ManyPatterns(const ByteList& patterns, bool fold, Boundaries boundaries);

  bool scan(const Window& window, Report report, Progress& progress, Lookahead& ahead,
            Sink sink) const override;
  [[nodiscard]] std::optional<Match> first(std::string_view text, std::size_t from,
                                           Report report) const noexcept override;
  bool pass_over(std::string_view chunk, Report report, Progress& progress) const noexcept override;
  [[nodiscard]] std::uint64_t earliest(const Progress& progress) const noexcept override;
  [[nodiscard]] std::uint64_t settle(const Window& window, Report report,
                                     Progress& progress) const noexcept override;
  void prepare_for_streams() const override;
  void add_suffixes(std::span<std::uint64_t> with_suffixes,
                    std::span<std::uint64_t> counts) const override;
  [[nodiscard]] std::size_t memory_usage() const noexcept override;

  /// The first start from `from` on that more text could turn into a match, or else the end of the
  /// window. Requires prepare_for_streams().
  [[nodiscard]] std::uint64_t first_open(const Window& window, std::uint64_t from,
                                         Report report) const noexcept;

  /// No such start comes before this. It reads back to the last byte that no pattern holds.
  [[nodiscard]] std::uint64_t open_bound(const Window& window, std::uint64_t from,
                                         std::size_t most) const noexcept {
    const std::size_t size = window.bytes.size();
    const std::size_t first = std::max(window.index(from), size - std::min(size, most));
    std::size_t at = size;
    while (at > first && holds_[static_cast<std::uint8_t>(window.bytes[at - 1])]) --at;
    return window.base + at;
  }

  /// The filters may have passed over an open start from here on. A window that ends in a byte that
  /// no pattern holds, as a line does, has none.
  [[nodiscard]] std::uint64_t unfiltered_from(const Window& window) const noexcept {
    if (!holds_[static_cast<std::uint8_t>(window.bytes.back())]) return window.end();
    return window.end() - std::min({window.bytes.size(), finder.reach, longest});
  }

  /// A short text ends before the controller could learn which mode pays.
  [[nodiscard]] bool prefers_walking(const Window& window,
                                     const Progress& progress) const noexcept {
    return automaton != nullptr &&
           ((expects_dense && window.end() - progress.from <= Lookahead::dfa_stretch) ||
            (window.more && window.end() - progress.seen < tuning::least_to_filter) ||
            is_banned(Path::verifier));
  }

  Finder finder;
  std::unique_ptr<const Automaton> automaton;
  std::unique_ptr<const TailFinder> tails;  ///< Only if some pattern starts with a run.
  bool expects_dense = false;               ///< Whether the DFAs are likely to beat the finder.

 private:
  bool search(const Window& window, Report report, Progress& progress, Lookahead& ahead,
              Sink sink) const;

  std::array<bool, 256> holds_{};
  mutable std::mutex index_mutex_;
  mutable std::unique_ptr<const PrefixIndex> index_;
};

}  // namespace pawl::detail
