// The search for a set. It has two modes, and a CostController chooses between them.
//
//   Finding.  The Finder gives the longest pattern at each start, and the shorter ones there follow
//             from the verifier's prefix links. Each kind of report is worked out from those hits.
//   Walking.  The automaton reads every byte. It takes over where the finder costs more than that.
//
// Both modes can resume from Progress::from and Progress::done alone, so the search can change mode
// or window anywhere. All that the finder does is charged to the controller, rescans too, and only
// progress earns credit. So the automaton's linear bound holds for the whole. A set has no
// automaton only if its patterns bound what one start can cost.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdint>

#include "base/tuning.hpp"
#include "set/hit_queue.hpp"
#include "set/leftmost_ring.hpp"
#include "set/many_patterns.hpp"
#include "set/walker.hpp"

namespace pawl::detail {

/// Each function that returns a bool returns false once the sink has stopped the search.
template <Report What, class Take>
class SetSearch {
 public:
  SetSearch(const ManyPatterns& set, const Window& window, Progress& progress, Lookahead& ahead,
            Take& take)
      : set_(set),
        finder_(set.finder),
        window_(window),
        progress_(progress),
        ahead_(ahead),
        take_(take) {}

  bool scan() {
    if (!progress_.walking && ahead_.blocks == 0 && progress_.from < window_.end() && can_walk() &&
        set_.prefers_walking(window_, progress_)) {
      start_walking();
    }
    while (true) {
      const bool was_walking = progress_.walking;
      if (!(was_walking ? walk() : find())) return false;
      if (progress_.walking == was_walking) break;
    }
    progress_.seen = window_.end();
    return true;
  }

 private:
  /// A stream wants each match as soon as it is decided. Other sinks can wait for the next window.
  static constexpr bool prompt = std::same_as<Take, const OnMatch>;
  static constexpr bool stores = std::same_as<Take, MatchStore>;
  /// Whether hits have to be sorted by their ends.
  static constexpr bool sorts =
      What == Report::first_to_end || (What == Report::all && (prompt || stores));

  [[nodiscard]] bool needs_ring() const {
    return What == Report::leftmost && window_.units != nullptr;
  }

  /// Without a ring, the patterns are short enough to bound the finder's work.
  [[nodiscard]] bool can_walk() const {
    return set_.automaton != nullptr && (!needs_ring() || !window_.ring.empty());
  }

  void start_walking() {
    progress_.walking = true;
    progress_.uses_ring = needs_ring();
    progress_.owes = false;
    progress_.position = progress_.from;
    progress_.node = root;
    progress_.boundaries_read = 0;
    ahead_.clear();
  }

  void give_up() {
    progress_.controller.give_up();
    start_walking();
  }

  /// Requires that the automaton owes nothing at its position.
  void stop_walking() {
    progress_.from = set_.earliest(progress_);
    progress_.walking = progress_.uses_ring = false;
    if (What != Report::leftmost) {
      // A whole word that ends here is reported only with the boundary after it.
      const bool unread = finder_.boundaries.has_words() &&
                          (progress_.boundaries_read & Boundaries::end) == 0 &&
                          progress_.position != 0;
      progress_.done =
          std::max(progress_.done, EndOrder::after(progress_.position - (unread ? 1 : 0)));
    }
    ahead_.clear();
  }

  /// Returns true at the end of the window, or once it has stopped walking.
  bool walk() {
    if (progress_.position > window_.end()) return true;
    if constexpr (What == Report::leftmost) {
      if (progress_.uses_ring) {
        const std::uint64_t left = window_.end() - progress_.position;
        if (!progress_.controller.is_paused() && left >= tuning::longest_rescan &&
            progress_.position - progress_.from <= tuning::longest_rescan &&
            !is_banned(Path::verifier)) {
          stop_walking();
          return true;
        }
        progress_.controller.pass(static_cast<std::size_t>(left));
        return walk_with_ring(set_, window_, progress_, take_);
      }
    }
    {
      Walker<What, Take> walker(set_, window_, progress_, take_);
      if (!walker.report_owed()) return false;
      while (!needs_ring() && walker.left() != 0) {
        CostController& controller = progress_.controller;
        if (!controller.is_paused() && may_find(walker)) break;
        const std::uint64_t before = walker.position();
        const bool going = walk_on(walker);
        controller.pass(static_cast<std::size_t>(walker.position() - before));
        if (!going) return false;
      }
      if (!needs_ring() && walker.left() == 0) return walker.finish();
    }
    stop_walking();
    return true;
  }

  /// Takes a few steps, or if the automaton is to keep the search, a long stretch.
  bool walk_on(Walker<What, Take>& walker) {
    constexpr std::size_t few = 2 * tuning::least_to_filter;
    if (walker.position() < ahead_.end) return walker.walk_stretch(ahead_);
    const bool keeps =
        progress_.controller.is_paused() || set_.expects_dense || is_banned(Path::verifier);
    if (!keeps || walker.left() < few) return walker.walk(few);
    if (set_.tails != nullptr && walker.position() >= tails_paused_to_ &&
        walker.left() > few + set_.longest && !is_banned(Path::tails)) {
      const std::uint64_t before = walker.position();
      std::size_t skipped = 0;
      if (!walker.walk_near_tails(skipped)) return false;
      if (2 * skipped <= walker.position() - before)
        tails_paused_to_ = walker.position() + tuning::tails_pause;
      return true;
    }
    if (!set_.automaton->runs.empty() && !walker.walk_runs()) return false;
    if (walker.left() == 0) return true;
    return walker.dfa() != nullptr ? walker.walk_stretch(ahead_) : walker.walk(256);
  }

  [[nodiscard]] bool may_find(const Walker<What, Take>& walker) const {
    const std::size_t least =
        set_.expects_dense ? Lookahead::dfa_stretch + 1 : tuning::least_to_filter;
    return walker.left() >= least && walker.depth() <= tuning::longest_rescan &&
           walker.position() - walker.depth() >= window_.base && !is_banned(Path::verifier);
  }

  /// Returns true at the end of the window, or once it has started walking.
  bool find() {
    if (progress_.from >= window_.end()) return true;
    if (ahead_.blocks == 0) restart_finder(progress_.may_stop ? 1 : Stretch::max_blocks);
    progress_.owes = false;
    if (ahead_.unsorted != 0) queue_in_place();
    if (progress_.walking) return true;
    while (true) {
      if (!(sorts ? report_sorted() : report_by_start())) return stop();
      const std::uint64_t before = progress_.from;
      const bool blocked = ahead_.next != ahead_.ready;
      const bool dropped = sorts && ahead_.first_dropped != no_offset;
      const std::uint64_t reached = first_unreported();
      progress_.from = std::max(before, std::min(reached, open()));
      progress_.controller.credit((progress_.from - credited_) * walking_cost());
      credited_ = progress_.from;

      const bool at_end = ahead_.end == window_.end() && !dropped;
      if (at_end || blocked || (!prompt && !sorts && reached >= open())) return end_window(blocked);
      if (progress_.controller.has_lost() && can_walk()) {
        give_up();
      } else {
        if (dropped && ahead_.next == ahead_.count) restart_finder(1);
        refill();
      }
      if (progress_.walking) return true;
    }
  }

  [[nodiscard]] std::size_t walking_cost() const {
    if (finder_.boundaries.has_any()) return tuning::boundary_byte_cost;
    return set_.automaton != nullptr && set_.automaton->dfa_for(What) != nullptr
               ? tuning::dfa_byte_cost
               : tuning::trie_byte_cost;
  }

  /// The automaton takes a tail that is too long to search again, or in which only it can tell
  /// quickly whether a leftmost match is final.
  bool end_window(bool blocked) {
    if (!window_.more || !can_walk()) return true;
    if (window_.end() - progress_.from > tuning::longest_rescan || (prompt && blocked)) {
      start_walking();
      progress_.controller.pause(static_cast<std::uint32_t>(window_.end() - progress_.from));
    }
    return true;
  }

  /// Leaves the search as if the window ended with the match that was reported last.
  bool stop() {
    const std::uint64_t end = progress_.position;
    progress_.from = std::max(progress_.from, end - std::min<std::uint64_t>(end, set_.longest));
    progress_.owes =
        What == Report::leftmost ||
        (What == Report::all &&
         (ahead_.next == ahead_.count ? ahead_.first_dropped != no_offset || ahead_.end < end
                                      : ahead_.hits[ahead_.next].end() == end));
    if (progress_.from > credited_) {
      progress_.controller.credit((progress_.from - credited_) * walking_cost());
    }
    return false;
  }

  void restart_finder(std::uint32_t blocks) {
    ahead_.take_stretch(blocks, 0, progress_.from, no_offset);
  }

  /// More text could change what matches from here on. Holds for the starts that the finder has
  /// seen.
  [[nodiscard]] std::uint64_t open() const {
    if (!window_.more) return no_offset;
    const std::uint64_t unfiltered = set_.unfiltered_from(window_);
    return unfiltered == window_.end() ? unfiltered : std::min(unfiltered, ahead_.first_cut);
  }

  [[nodiscard]] std::uint64_t first_unreported() const {
    std::uint64_t first = ahead_.end;
    if constexpr (sorts) {
      first = std::min(first, ahead_.first_dropped);
      for (std::size_t i = ahead_.next; i < ahead_.count; ++i)
        first = std::min(first, ahead_.hits[i].start);
    } else if (ahead_.next != ahead_.count) {
      first = ahead_.hits[ahead_.next].start;
    }
    return first;
  }

  void refill() {
    std::array<Hit, sorts ? Lookahead::capacity : 1> unsorted;
    const bool is_empty = !sorts || ahead_.next == ahead_.count;
    // Stretches start short and grow, so a search that stops early has paid for little more.
    std::uint32_t wanted = sorts ? Lookahead::capacity / 2 : Lookahead::capacity;
    if (progress_.may_stop) wanted = std::min(wanted, ahead_.blocks * ahead_.blocks);
    if constexpr (stores)
      wanted = std::max(wanted, static_cast<std::uint32_t>(take_.last - take_.next) / 2);
    Stretch stretch = {std::max(ahead_.end, progress_.from), ahead_.blocks, wanted,
                       is_empty ? ahead_.hits.data() : unsorted.data()};
    stretch.end = stretch.start;
    if (stretch.start < window_.end()) finder_.find(window_, stretch);
    const auto covered = static_cast<std::uint32_t>((stretch.end - stretch.start) / block_size);
    ahead_.blocks =
        std::min(Stretch::max_blocks,
                 covered < ahead_.blocks && (stretch.count >= 64 || stretch.cost > tuning::max_loss)
                     ? covered + 1
                     : 4 * ahead_.blocks);
    ahead_.end = stretch.end;
    ahead_.first_cut = std::min(ahead_.first_cut, stretch.first_cut);
    progress_.controller.charge(tuning::stretch_cost + stretch.cost);
    if (is_empty) {
      ahead_.unsorted = stretch.count;
      queue_in_place();
    } else if constexpr (sorts) {
      sort_in({unsorted.data(), stretch.count});
    }
  }

  /// Makes a hit that of the next shorter pattern at its start. False if there is none.
  bool shorten(Hit& hit) const {
    hit.pattern = finder_.verifier.prefix_of(hit.pattern);
    if (hit.pattern == no_pattern) return false;
    count_work();
    hit.length = static_cast<std::uint32_t>(finder_.patterns[hit.pattern].size());
    return true;
  }

  /// Shortens a hit until it covers whole units. False if it cannot.
  bool fit_to_units(Hit& hit) const {
    if (window_.units == nullptr) return true;
    if (window_.is_inside_unit(hit.start)) return false;
    while (window_.is_inside_unit(hit.end())) {
      if (!shorten(hit)) return false;
    }
    return true;
  }

  /// Queues the hits that the finder has written to an empty queue. Mostly they are in order
  /// already.
  void queue_in_place() {
    const std::uint32_t count = std::exchange(ahead_.unsorted, 0);
    const Hit* const hits = ahead_.hits.data();
    ahead_.next = 0;
    bool in_order = !sorts || window_.units == nullptr;
    std::uint64_t last_end = progress_.done.end;
    for (std::uint32_t i = 0; sorts && i < count; ++i) {
      in_order &= hits[i].end() > last_end;
      in_order &= finder_.verifier.prefix_of(hits[i].pattern) == no_pattern;
      last_end = hits[i].end();
    }
    if (in_order) {
      ahead_.ready = ahead_.count = count;
      if (sorts) find_ready();
    } else if constexpr (sorts) {
      std::array<Hit, Lookahead::capacity> copy;
      std::copy_n(hits, count, copy.begin());
      ahead_.count = 0;
      sort_in({copy.data(), count});
    }
  }

  /// A match that the finder has not seen starts at its frontier or later.
  void find_ready() {
    ahead_.ready = ahead_.count;
    while (ahead_.ready != 0 && ahead_.hits[ahead_.ready - 1].end() > ahead_.end) --ahead_.ready;
  }

  /// Queues every match at these starts that is still to be reported.
  void sort_in(std::span<Hit> longest) {
    Hit* const hits = ahead_.hits.data();
    std::copy(hits + ahead_.next, hits + ahead_.count, hits);
    ahead_.count -= std::exchange(ahead_.next, 0);
    // Once a match has been dropped, none that ends after it may be queued.
    const bool is_full = ahead_.first_dropped != no_offset;
    const Hit last = is_full ? hits[ahead_.count - 1] : Hit{};
    std::size_t moves = 0;
    for (Hit hit : longest) {
      for (bool any = fit_to_units(hit); any && progress_.done < EndOrder::of(hit);
           any = shorten(hit) && fit_to_units(hit)) {
        if (is_full && ends_before(last, hit)) continue;
        moves += 1 + insert_hit(ahead_, hit, ends_before);
        if (moves * tuning::reorder_cost > tuning::max_stretch_cost && can_walk()) return give_up();
      }
    }
    progress_.controller.charge((moves - std::min(moves, longest.size())) * tuning::reorder_cost);
    find_ready();
  }

  bool report_sorted() {
    const Hit* const hits = ahead_.hits.data();
    std::uint32_t next = ahead_.next;
    bool going = true;
    if (next == ahead_.ready) return true;
    for (const std::uint32_t ready = ahead_.ready; going && next != ready;) {
      const Hit hit = hits[next++];
      if constexpr (What == Report::first_to_end) {
        if (hit.start < progress_.from) continue;
        progress_.from = hit.end();
      }
      going = take_(hit.match());
    }
    ahead_.next = next;
    progress_.done = EndOrder::of(hits[next - 1]);
    progress_.position = progress_.done.end;
    return going;
  }

  /// Stops before a hit that more text could overrule, or that the next window will find again.
  bool report_by_start() {
    std::uint64_t open = What == Report::cover ? no_offset : this->open();
    std::uint64_t from = progress_.from;
    std::uint32_t next = ahead_.next;
    bool going = true;
    for (const std::uint32_t count = ahead_.count; going && next != count; ++next) {
      count_work();
      Hit hit = ahead_.hits[next];
      if (What == Report::leftmost && hit.start < from) continue;
      if (hit.start >= open) {
        if (!prompt) break;
        open = std::max(from, open);
        open = can_walk() ? set_.open_bound(window_, open, tuning::longest_rescan)
                          : set_.first_open(window_, open, What);
        if (can_walk() && open + tuning::longest_rescan <= window_.end()) break;
        if (hit.start >= open) break;
      }
      if (!fit_to_units(hit)) continue;
      if constexpr (What == Report::leftmost) {
        progress_.position = from = hit.end();
        going = take_(hit.match());
      } else if constexpr (What == Report::cover) {
        if (hit.end() <= progress_.done.end) continue;
        progress_.done = EndOrder::after(progress_.position = hit.end());
        going = take_(hit.match());
      } else {
        while (hit.end() > progress_.done.end && take_(hit.match()) && shorten(hit) &&
               fit_to_units(hit)) {
        }
      }
    }
    ahead_.next = next;
    progress_.from = from;
    return going;
  }

  const ManyPatterns& set_;
  const Finder& finder_;
  const Window& window_;
  Progress& progress_;
  Lookahead& ahead_;
  Take& take_;
  std::uint64_t tails_paused_to_ = 0;
  std::uint64_t credited_ =
      progress_.from;  // The controller has had credit for the text up to here.
};

}  // namespace pawl::detail
