// What every search over windows of bytes has in common: its state, its results and its interface.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/callback.hpp>
#include <pawl/match.hpp>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/cost_controller.hpp"
#include "kmp/cursor.hpp"
#include "text/window.hpp"

namespace pawl::detail {

inline constexpr std::uint32_t no_pattern = ~std::uint32_t{0};
inline constexpr std::uint64_t no_offset = ~std::uint64_t{0};

/// Which occurrences a search reports.
enum class Report : std::uint8_t {
  all,           ///< By their end. Of two that end together, the longer comes first.
  leftmost,      ///< Leftmost, then longest, without overlaps.
  cover,         ///< Enough of them to cover every byte that any does, by their end.
  first_to_end,  ///< The first to end, then the longest, without overlaps.
};

constexpr Report report_for(Overlap overlap) noexcept {
  return overlap == Overlap::yes ? Report::all : Report::leftmost;
}

constexpr bool overlaps(Report report) noexcept {
  return report == Report::all || report == Report::cover;
}

// A search gives its matches to a sink, which returns false to stop it. The three below take only
// Report::all and Report::leftmost, and can take many matches at once.

struct MatchStore {
  bool operator()(const Match& match) noexcept {
    *next++ = match;
    return next != last;
  }

  Match* first;
  Match* next;
  Match* last;
};

struct MatchCount {
  bool operator()(const Match& /*match*/) noexcept {
    ++total;
    return true;
  }

  std::size_t total = 0;
};

struct MatchTally {
  bool operator()(const Match& match) const noexcept {
    ++own[match.pattern];
    return true;
  }

  std::uint64_t* own;
  std::uint64_t* with_suffixes;  ///< Counts that also go to each pattern's suffixes.
};

/// A callback gets each match as soon as the text has decided it. The other sinks may get one only
/// with a later window, if more text may follow.
class Sink {
 public:
  // One word, since a variant would be written in two parts and read in one, which stalls.
  template <class Take>
  Sink(Take* take) noexcept
      : address_(reinterpret_cast<char*>(const_cast<std::remove_const_t<Take>*>(take)) +
                 kind_of<Take>) {
    static_assert(alignof(Take) >= kinds &&
                  (kind_of<Take> != 0 || std::same_as<const Take, const OnMatch>));
  }

  /// Null if it is of another kind.
  template <class Take>
  [[nodiscard]] Take* get() const noexcept {
    if (reinterpret_cast<std::uintptr_t>(address_) % kinds != kind_of<Take>) return nullptr;
    return reinterpret_cast<Take*>(address_ - kind_of<Take>);
  }

  /// Calls `visitor` with a reference to what it points to.
  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    if (auto* const store = get<MatchStore>()) return visitor(*store);
    if (auto* const count = get<MatchCount>()) return visitor(*count);
    if (auto* const tally = get<MatchTally>()) return visitor(*tally);
    return visitor(*reinterpret_cast<const OnMatch*>(address_));
  }

 private:
  static constexpr std::size_t kinds = 4;

  template <class Take>
  static constexpr std::size_t kind_of = std::same_as<Take, MatchStore>   ? 1
                                         : std::same_as<Take, MatchCount> ? 2
                                         : std::same_as<Take, MatchTally> ? 3
                                                                          : 0;

  char* address_;  // Plus the kind.
};

/// An occurrence, as compact as the queues need it.
struct Hit {
  [[nodiscard]] std::uint64_t end() const noexcept { return start + length; }
  [[nodiscard]] Match match() const noexcept { return {start, length, pattern}; }

  std::uint64_t start;
  std::uint32_t length;
  std::uint32_t pattern;
};

/// A place in the order of Report::all.
struct EndOrder {
  static EndOrder of(const Hit& hit) noexcept { return {hit.end(), hit.start, hit.pattern}; }
  /// After every match that ends at or before `end`.
  static EndOrder after(std::uint64_t end) noexcept { return {end, no_offset, 0}; }

  // Spelt out, since `<=>` of three members compiles to more branches.
  bool operator<(const EndOrder& other) const noexcept {
    if (end != other.end) return end < other.end;
    return start != other.start ? start < other.start : pattern < other.pattern;
  }

  std::uint64_t end = 0;
  std::uint64_t start = 0;
  std::uint32_t pattern = 0;
};

/// Where a search stands, as plain data. Offsets count from the start of the text.
struct Progress {
  void skip_to(std::uint64_t offset) noexcept { from = position = offset; }

  std::uint64_t from = 0;  ///< No match that is still to be reported starts before this.
  EndOrder done;           ///< Matches up to here have been reported.
  /// How far the automaton or KMP has read. After a stop, any search has relied on just this much.
  std::uint64_t position = 0;
  std::uint64_t seen = 0;            ///< The end of the last window that was searched to its end.
  std::uint32_t node = 0;            ///< The automaton's state, or the length that KMP has matched.
  std::uint32_t unreported = 0;      ///< Where to resume among the matches that `node` owes.
  std::uint8_t boundaries_read = 0;  ///< The boundary symbols at `position` that have been read.
  bool walking = false;              ///< Whether the automaton has the search.
  bool uses_ring = false;            ///< Whether it does so by set/leftmost_ring.hpp.
  bool owes = false;                 ///< Whether a complete match may be unreported.
  bool may_stop = false;             ///< Whether looking far ahead might be wasted.
  CostController controller;
  StreamCursor kmp;  ///< Only its probes last from one call to the next.
};

/// What a search has worked out about the window ahead of it, so that it can stop after a few
/// matches and waste nothing. It is only a cache, and must be cleared when the window changes.
struct Lookahead {
  static constexpr std::uint32_t capacity = 512;
  static constexpr std::size_t dfa_stretch = 1024;

  struct States {
    std::array<std::uint32_t, dfa_stretch + 1> before;      ///< The DFA's state before each byte.
    std::array<std::uint64_t, dfa_stretch / 64> reporting;  ///< A bit for each byte that reports.
  };

  Lookahead() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the arrays.

  void clear() noexcept {
    start = end = 0;
    next = ready = count = unsorted = blocks = 0;
  }

  /// Starts with the hits of a stretch, which are in `hits` and have yet to be sorted.
  void take_stretch(std::uint32_t next_blocks, std::uint32_t found, std::uint64_t frontier,
                    std::uint64_t cut) noexcept {
    blocks = next_blocks;
    next = ready = count = 0;
    unsorted = found;
    end = frontier;
    first_cut = cut;
    first_dropped = no_offset;
  }

  std::uint64_t start = 0;  ///< The bounds of the DFA's stretch.
  std::uint64_t end = 0;    ///< Also the first start that the prefilter has not seen.
  std::uint64_t first_cut;  ///< The first start whose match the window's end may have cut short.
  std::uint64_t first_dropped;  ///< The first start of a match for which the queue had no room.
  std::uint32_t next = 0;       ///< The hits from `next` to `ready` are due.
  std::uint32_t ready = 0;
  std::uint32_t count = 0;     ///< How many hits there are.
  std::uint32_t unsorted = 0;  ///< The same, if they are as the finder gave them.
  std::uint32_t blocks = 0;    ///< The size of the prefilter's next stretch; 0 before the first.
  union {
    std::array<Hit, capacity> hits;
    States states;
  };
};

/// Pairs of a pattern's index and the lowest index of an equal one, in order.
using Duplicates = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

/// Compiled patterns that match bytes exactly, but for ASCII's case.
class ByteMatcher {
 public:
  ByteMatcher() = default;
  ByteMatcher(const ByteMatcher&) = delete;
  ByteMatcher& operator=(const ByteMatcher&) = delete;
  virtual ~ByteMatcher() = default;

  /// Searches on to the end of the window, and returns false if the sink stopped it first.
  /// The window must hold the text from needs() on.
  virtual bool scan(const Window& window, Report report, Progress& progress, Lookahead& ahead,
                    Sink sink) const = 0;

  /// The leftmost-longest match from `from` on, in a text that nothing follows. With Report::all,
  /// any match will do.
  [[nodiscard]] virtual std::optional<Match> first(std::string_view text, std::size_t from,
                                                   Report report) const noexcept;

  /// A short cut for a chunk of a few bytes. If it returns true, the chunk held no match and has
  /// been consumed, and the text is not needed again. Otherwise nothing has changed.
  virtual bool pass_over(std::string_view /*chunk*/, Report /*report*/,
                         Progress& /*progress*/) const noexcept {
    return false;
  }

  /// No match that is still to be reported starts before this, which is at most `longest` back.
  [[nodiscard]] virtual std::uint64_t earliest(const Progress& progress) const noexcept {
    return progress.from;
  }

  /// The same, but as late as can be. Requires prepare_for_streams(), and a window that has been
  /// scanned with a callback.
  [[nodiscard]] virtual std::uint64_t settle(const Window& /*window*/, Report /*report*/,
                                             Progress& progress) const noexcept {
    return progress.from;
  }

  /// Builds what only streams need. Any number of threads may call it.
  virtual void prepare_for_streams() const {}

  /// Adds what MatchTally::with_suffixes has counted to the patterns that it stands for.
  virtual void add_suffixes(std::span<std::uint64_t> /*with_suffixes*/,
                            std::span<std::uint64_t> /*counts*/) const {}

  [[nodiscard]] virtual std::size_t memory_usage() const noexcept = 0;

  /// The offset from which the next window must hold the text.
  [[nodiscard]] std::uint64_t needs(const Progress& progress) const noexcept {
    if (progress.walking && context == 0 && !progress.uses_ring) return progress.position;
    const std::uint64_t start = earliest(progress);
    return start - std::min<std::uint64_t>(start, context);
  }

  std::size_t longest = 0;  ///< The length of the longest pattern.
  std::size_t context = 0;  ///< How many bytes before a match can decide it.
  Duplicates duplicates;
};

inline std::optional<Match> ByteMatcher::first(std::string_view text, std::size_t from,
                                               Report report) const noexcept {
  Match match{};
  MatchStore store = {&match, &match, &match + 1};
  Progress progress;
  progress.skip_to(from);
  progress.may_stop = true;
  Lookahead ahead;
  if (scan({text}, report, progress, ahead, &store)) return std::nullopt;
  return match;
}

}  // namespace pawl::detail
