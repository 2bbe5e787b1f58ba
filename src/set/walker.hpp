// The one Aho-Corasick walker, for bytes, whole words and elements.
//
// Its state is a trie node, which spells the bytes before `position`. Each symbol deepens the node
// by at most one, and each failure makes it shallower, so n symbols take at most 2n steps. Between
// two bytes it reads the boundary symbols that the text has there; trie.hpp explains them.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdint>
#include <span>
#include <utility>

#include "base/paths.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "set/many_patterns.hpp"
#include "simd/backend.hpp"

namespace pawl::detail {

/// Each function that returns a bool returns false once the sink has stopped the search.
template <Report What, class Take>
class Walker {
 public:
  Walker(const ManyPatterns& set, const Window& window, Progress& progress, Take& take)
      : set_(set),
        automaton_(*set.automaton),
        trie_(automaton_.trie),
        window_(window),
        progress_(progress),
        take_(take),
        at_(window.index(progress.position)),
        node_(progress.node) {
    note_path(Path::automaton);
  }
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  ~Walker() {
    progress_.position = position();
    progress_.node = node_;
  }

  [[nodiscard]] std::uint64_t position() const { return window_.base + at_; }
  [[nodiscard]] std::size_t left() const { return window_.bytes.size() - at_; }
  [[nodiscard]] std::size_t depth() const { return trie_.depth[node_]; }
  [[nodiscard]] std::size_t open_length() const {
    return automaton_.open_length(node_, What, false);
  }

  /// Takes up where the sink stopped among several matches at one position.
  bool report_owed() {
    const std::uint32_t unreported = progress_.unreported;
    if (unreported == 0) return true;
    progress_.unreported = 0;
    return What == Report::leftmost ? fail(unreported) : report_from(unreported - 1);
  }

  /// Reads so many bytes, or what is left.
  bool walk(std::size_t count) {
    const std::size_t end = at_ + std::min(count, left());
    const bool has_boundaries = set_.finder.boundaries.has_any();
    const Dfa* const dfa = this->dfa();
    while (at_ < end) {
      if (dfa != nullptr && !dfa->step_to_report(window_.bytes.substr(0, end), at_, node_)) {
        break;
      }
      if ((has_boundaries && !read_boundaries()) || !read_byte()) return false;
    }
    return true;
  }

  /// Reads on for as long as most of the text is runs that patterns start with, and one piece more.
  /// Requires a set without boundaries.
  bool walk_runs() {
    constexpr std::size_t piece = 8;
    for (std::size_t credit = 4 * piece; credit >= piece && left() != 0; credit -= piece) {
      const std::size_t before = at_;
      automaton_.runs.pass_run(window_.bytes, at_, node_, depth());
      credit = std::min(credit + (at_ - before) / 2, 32 * piece);
      if (!walk(piece)) return false;
    }
    return true;
  }

  /// Searches one stretch for the patterns' last bytes, and reads only what lies just before them.
  /// Adds the bytes that it has passed over to `skipped`. Requires a set with a TailFinder.
  bool walk_near_tails(std::size_t& skipped) {
    note_path(Path::tails);
    constexpr std::size_t tail = TailFinder::max_size;
    if (at_ < tail && !walk(tail)) return false;
    std::array<Hit, Lookahead::capacity> hits;
    Stretch stretch = {position() - tail, Stretch::max_blocks, 16, hits.data()};
    set_.tails->finder.find(window_, stretch);
    // Any remaining match starts less than `longest` bytes before the next tail.
    const auto approach = [&](std::uint64_t next_tail) {
      if (next_tail < position() + set_.longest) return true;
      while (What == Report::leftmost && node_ != root) {
        if (!fail()) return false;
      }
      node_ = root;
      const std::size_t start = window_.index(next_tail + 1 - set_.longest);
      skipped += start - std::exchange(at_, start);
      return true;
    };
    for (const Hit& hit : std::span(hits).first(stretch.count)) {
      if (!approach(hit.start)) return false;
      while (position() < hit.end()) {
        automaton_.runs.pass_run(window_.bytes, at_, node_, depth());
        if (!walk(tail)) return false;
      }
    }
    return approach(std::min(stretch.end, window_.end() - tail));
  }

  /// Reads one stretch through the DFA, several parts of it at once. Requires dfa().
  bool walk_stretch(Lookahead& ahead) {
    note_path(Path::dfa);
    const Dfa& dfa = *this->dfa();
    if (position() >= ahead.end) {
      // Stretches start short and grow, so a search that stops early has paid for little more.
      const std::size_t least = !progress_.may_stop ? Lookahead::dfa_stretch : stores ? 32 : 4;
      const std::size_t size = std::clamp(4 * static_cast<std::size_t>(ahead.end - ahead.start),
                                          least, Lookahead::dfa_stretch);
      ahead.start = position();
      ahead.end = position() + std::min(size, left());
      // The failures of a deeper node could cost more than the stretch, again after each stop.
      // The DFA then starts from a guess, and the trie leads until the two agree.
      set_kernels().step(dfa, depth() <= size ? node_ : root, window_.bytes.substr(at_, size),
                         ahead.states);
    }
    const std::size_t start = window_.index(ahead.start);
    const std::size_t end = window_.index(ahead.end);
    while (at_ < end) {
      if (node_ == Dfa::node_of(ahead.states.before[at_ - start])) {
        const std::size_t index = take_listed(dfa, ahead, at_ - start);
        at_ = start + index;
        node_ = Dfa::node_of(ahead.states.before[index]);
        if (at_ == end) break;
        if constexpr (stores) {
          // The caller will be back with more room.
          if (take_.next != take_.first && !has_room(take_.next, take_.last)) return false;
        }
      }
      if (!read_byte()) return false;
    }
    return true;
  }

  /// Null where its steps would not do: they know nothing of units, or of what has been reported.
  [[nodiscard]] const Dfa* dfa() const {
    if (window_.units != nullptr || position() < progress_.done.end) return nullptr;
    return automaton_.dfa_for(What);
  }

  /// At the end of the window: reports all that is decided.
  bool finish() {
    if (!window_.more && set_.finder.boundaries.has_words() && !read_end()) return false;
    // A character was cut off after these bytes, so they are invalid, and a boundary comes next.
    if (window_.more && set_.finder.boundaries.complete(window_.bytes).size() != at_) {
      while (node_ != root && trie_.child(node_, trie_.end_symbol) == no_node &&
             trie_.child(node_, trie_.start_symbol) == no_node) {
        if (!fail()) return false;
      }
    }
    while (What == Report::leftmost && node_ != root && (!window_.more || trie_.is_leaf(node_))) {
      if (!fail()) return false;
    }
    return true;
  }

  /// Forgets the partial matches that start before an offset. Not for Report::leftmost.
  void forget_before(std::uint64_t offset) {
    while (position() - depth() < offset && node_ != root) fail();
  }

 private:
  static constexpr bool stores = std::same_as<Take, MatchStore>;
  static constexpr bool counts = std::same_as<Take, MatchCount>;
  static constexpr bool tallies = std::same_as<Take, MatchTally>;

  /// A byte reports the list of the state after it, or in a leftmost search of the one before.
  static constexpr std::size_t own_state = What == Report::leftmost ? 0 : 1;

  /// Moves over a symbol. After a stop it is still unread.
  bool follow(std::uint32_t symbol) {
    count_work();
    Node next = no_node;
    while ((next = trie_.child(node_, symbol)) == no_node && node_ != root) {
      if (!fail()) return false;
    }
    if (next != no_node) node_ = next;
    return true;
  }

  bool read_byte() {
    if (!follow(trie_.symbols[bytes_of(window_.bytes)[at_]])) return false;
    ++at_;
    progress_.boundaries_read = 0;
    return report_ending();
  }

  bool read_end() {
    if ((progress_.boundaries_read & Boundaries::end) != 0) return true;
    if (!follow(trie_.end_symbol)) return false;
    progress_.boundaries_read |= Boundaries::end;
    return report_ending();
  }

  bool read_boundaries() {
    const Boundaries& rules = set_.finder.boundaries;
    const unsigned allowed = rules.allows(window_.bytes, at_, window_.base);
    if (rules.has_words() && (allowed & Boundaries::end) != 0 && !read_end()) return false;
    if ((allowed & ~unsigned{progress_.boundaries_read} & Boundaries::start) == 0) return true;
    if (!follow(trie_.start_symbol)) return false;
    progress_.boundaries_read |= Boundaries::start;
    return true;
  }

  /// Leaves a node that cannot be extended. `reported` of its settled matches are already out.
  bool fail(std::uint32_t reported = 0) {
    count_work();
    if constexpr (What != Report::leftmost) {
      node_ = automaton_.suffixes.failure[node_];
      return true;
    }
    const LeftmostLinks::Link& link = automaton_.leftmost.links[node_];
    const std::uint64_t start = position() - depth();
    bool going = true;
    while (going && reported < link.count) {
      count_work();
      const auto [pattern, offset] = automaton_.leftmost.settled[link.first + reported++];
      going = take_(Match{start + offset, automaton_.lengths[pattern], pattern});
    }
    if (reported < link.count) {
      progress_.unreported = reported;
    } else {
      node_ = link.resume;
    }
    return going;
  }

  bool report_ending() {
    if constexpr (What == Report::leftmost) return true;
    const std::uint32_t pattern = automaton_.suffixes.longest[node_];
    if (pattern == no_pattern) return true;
    if (position() < progress_.done.end || window_.is_inside_unit(position())) return true;
    return report_from(pattern);
  }

  /// Reports a pattern that ends here, and those that are its suffixes.
  bool report_from(std::uint32_t pattern) {
    const SuffixLinks& links = automaton_.suffixes;
    const bool all_count = window_.units == nullptr && position() > progress_.done.end;
    if constexpr (counts || tallies) {
      if (all_count) {
        if constexpr (counts) take_.total += links.ending[pattern];
        if constexpr (tallies) ++take_.with_suffixes[pattern];
        return true;
      }
    }
    while (pattern != no_pattern) {
      count_work();
      const Hit hit = {position() - automaton_.lengths[pattern], automaton_.lengths[pattern],
                       pattern};
      pattern = links.shorter[pattern];
      if (!all_count &&
          (!(progress_.done < EndOrder::of(hit)) || window_.is_inside_unit(hit.start))) {
        continue;
      }
      if (What == Report::first_to_end) node_ = root;
      if (What != Report::all) pattern = no_pattern;
      if (!take_(hit.match())) {
        progress_.unreported = pattern + 1;  // no_pattern wraps to 0.
        return false;
      }
    }
    return true;
  }

  static bool has_room(const Match* next, const Match* last) {
    return last - next > static_cast<std::ptrdiff_t>(MatchLists::max_size);
  }

  /// Takes the matches that the DFA lists, from a byte of the stretch on. Returns the first byte
  /// that is left to the trie, or the size of the stretch.
  std::size_t take_listed(const Dfa& dfa, const Lookahead& ahead, std::size_t from) {
    if constexpr (stores) {
      // A store of a match might change any member, for all that the compiler knows.
      Match* out = take_.next;
      const Match* const last = take_.last;
      const std::uint64_t end = ahead.start + own_state;
      const std::size_t index = each_report(ahead, from, [&](std::size_t at, std::uint32_t state) {
        if (!has_room(out, last)) return false;
        out = copy_list(dfa.lists.entries(Dfa::node_of(state)), Dfa::size_of(state), end + at, out);
        return true;
      });
      take_.next = out;
      return index;
    } else {
      return each_report(
          ahead, from, [&](std::size_t /*at*/, [[maybe_unused]] std::uint32_t state) {
            if constexpr (counts) take_.total += Dfa::size_of(state);
            if constexpr (tallies) {
              const MatchLists::Entry* const list = dfa.lists.entries(Dfa::node_of(state));
              if (What == Report::all) ++take_.with_suffixes[list->pattern];
              for (std::size_t k = 0; What != Report::all && k < Dfa::size_of(state); ++k) {
                ++take_.own[list[k].pattern];
              }
            }
            return counts || tallies;
          });
    }
  }

  /// Stops at a byte whose matches are not listed, or that `visit` declines.
  template <class Visit>
  static std::size_t each_report(const Lookahead& ahead, std::size_t from, const Visit& visit) {
    const auto size = static_cast<std::size_t>(ahead.end - ahead.start);
    const std::uint32_t* const states = ahead.states.before.data() + own_state;
    const std::uint64_t* const reporting = ahead.states.reporting.data();
    std::uint64_t wanted_bits = ~low_bits(from % block_size);
    for (std::size_t start = from - from % block_size; start < size; start += block_size) {
      for (std::uint64_t bits = reporting[start / block_size] & wanted_bits; bits != 0;
           bits &= bits - 1) {
        const std::size_t at = start + first_bit(bits);
        const std::uint32_t state = states[at];
        if (Dfa::size_of(state) == MatchLists::unlisted || !visit(at, state)) return at;
      }
      wanted_bits = ~std::uint64_t{0};
    }
    return size;
  }

  /// Copies as many entries as most lists have at most, so that their size costs no branch.
  static Match* copy_list(const MatchLists::Entry* list, std::size_t size, std::uint64_t end,
                          Match* out) {
    constexpr std::size_t at_once = 2;
    const auto copy = [=](std::size_t k) {
      out[k] = {end - list[k].back, list[k].length, list[k].pattern};
    };
    for (std::size_t k = 0; k < at_once; ++k) copy(k);
    for (std::size_t k = at_once; k < size; ++k) copy(k);
    return out + size;
  }

  const ManyPatterns& set_;
  const Automaton& automaton_;
  const Trie& trie_;
  const Window& window_;
  Progress& progress_;
  Take& take_;
  std::size_t at_;
  Node node_;
};

}  // namespace pawl::detail
