#include "set/many_patterns.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "base/ascii.hpp"
#include "base/memory.hpp"
#include "set/set_search.hpp"

namespace pawl::detail {
namespace {

template <Report What, class Take>
bool run(const ManyPatterns& set, const Window& window, Progress& progress, Lookahead& ahead,
         Take& take) {
  return SetSearch<What, Take>(set, window, progress, ahead, take).scan();
}

/// Whether long patterns can start many times within one, as in a run of one letter. The finder
/// would then compare the same long stretch of text again and again.
bool long_patterns_overlap(const ByteList& patterns, bool fold) {
  const std::uint64_t ignored = fold ? case_bits : 0;
  const auto head_at = [ignored](const std::uint8_t* bytes) {
    std::uint64_t hash = 0;
    for (std::size_t at = 0; at < 32; at += 8)
      hash = std::rotl(mix(hash ^ (load_word(bytes + at) | ignored)), 29);
    return hash;
  };
  std::vector<std::string_view> long_ones;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (patterns[i].size() > tuning::long_pattern) long_ones.push_back(patterns[i]);
  }
  // The bits turn most positions away before the search among the heads.
  std::vector<std::uint64_t> heads;
  std::vector<bool> bits(std::bit_ceil(16 * long_ones.size() + 1));
  for (const std::string_view pattern : long_ones) {
    bits[heads.emplace_back(head_at(bytes_of(pattern))) & (bits.size() - 1)] = true;
  }
  std::ranges::sort(heads);
  return std::ranges::any_of(long_ones, [&](std::string_view pattern) {
    std::size_t starts = 0;
    for (std::size_t at = 1; at + tuning::long_pattern <= pattern.size(); ++at) {
      const std::uint64_t head = head_at(bytes_of(pattern) + at);
      if (bits[head & (bits.size() - 1)] && std::ranges::binary_search(heads, head)) ++starts;
    }
    return starts > tuning::max_starts_in_long_pattern;
  });
}

}  // namespace

ManyPatterns::ManyPatterns(const ByteList& patterns, bool fold, Boundaries boundaries)
    : finder(patterns, fold, std::move(boundaries), duplicates) {
  context = finder.boundaries.context();
  longest = finder.longest;
  for (const char byte : patterns.bytes()) holds_[static_cast<std::uint8_t>(byte)] = true;
  for (std::uint8_t letter = 'a'; fold && letter <= 'z'; ++letter) {
    holds_[letter] = holds_[letter ^ case_bit] = holds_[letter] || holds_[letter ^ case_bit];
  }

  const bool slow_prefilter = finder.planned_cost >= tuning::slow_prefilter_cost;
  const bool dense = slow_prefilter || 4 * finder.verifier.with_prefix > patterns.size();
  const auto is_needed = [&] {
    return longest > tuning::max_length_without_automaton ||
           finder.verifier.max_hops > tuning::max_hops_without_automaton ||
           (longest > tuning::long_pattern && long_patterns_overlap(patterns, fold));
  };
  const bool pays =
      patterns.total_size() <= (finder.boundaries.has_any() ? tuning::small_bounded_set_bytes
                                                            : tuning::small_set_bytes) ||
      (dense && !finder.boundaries.has_any() && patterns.size() <= tuning::max_dfa_patterns &&
       patterns.total_size() <= tuning::max_dfa_pattern_bytes);
  if ((!pays || is_banned(Path::automaton)) && !is_needed()) return;
  automaton = std::make_unique<Automaton>(
      Automaton::build(patterns, fold, finder.boundaries, dense || is_banned(Path::verifier)));
  expects_dense = slow_prefilter && automaton->overlapping_dfa && automaton->leftmost_dfa;
  if (!automaton->runs.empty()) tails = std::make_unique<TailFinder>(patterns, fold);
}

bool ManyPatterns::scan(const Window& window, Report report, Progress& progress, Lookahead& ahead,
                        Sink sink) const {
  if (window.more && finder.boundaries.complete(window.bytes).size() != window.bytes.size())
      [[unlikely]] {
    Window complete = window;
    complete.bytes = finder.boundaries.complete(window.bytes);
    return search(complete, report, progress, ahead, sink);
  }
  // Most short windows have no match, and the finder alone can tell that.
  const std::uint64_t end = window.end();
  if (progress.walking || ahead.blocks != 0 || progress.from >= end ||
      end - progress.from > (progress.may_stop ? 2 : Stretch::max_blocks) * block_size ||
      (automaton != nullptr && progress.controller.has_lost()) ||
      prefers_walking(window, progress)) {
    return search(window, report, progress, ahead, sink);
  }
  const std::uint32_t blocks = progress.may_stop ? 2 : Stretch::max_blocks;
  Stretch stretch = {progress.from, blocks, Lookahead::capacity / 2, ahead.hits.data()};
  finder.find(window, stretch);
  if (!window.more && stretch.count == 0 && stretch.end == end) {
    progress.from = progress.seen = end;
    progress.owes = false;
    return true;
  }
  progress.controller.charge(stretch.cost);
  if (stretch.count != 0 || stretch.end != end ||
      stretch.first_cut < end - std::min<std::uint64_t>(end, finder.reach)) {
    ahead.take_stretch(blocks, stretch.count, stretch.end, stretch.first_cut);
    return search(window, report, progress, ahead, sink);
  }
  const std::uint64_t open = std::max(progress.from, unfiltered_from(window));
  progress.controller.credit((open - progress.from) * tuning::dfa_byte_cost);
  progress.from = open;
  progress.seen = end;
  progress.owes = false;
  return true;
}

bool ManyPatterns::search(const Window& window, Report report, Progress& progress, Lookahead& ahead,
                          Sink sink) const {
  return sink.visit([&]<class Take>(Take& take) {
    if constexpr (std::same_as<Take, const OnMatch>) {
      if (report == Report::cover) return run<Report::cover>(*this, window, progress, ahead, take);
      if (report == Report::first_to_end)
        return run<Report::first_to_end>(*this, window, progress, ahead, take);
    }
    return report == Report::leftmost ? run<Report::leftmost>(*this, window, progress, ahead, take)
                                      : run<Report::all>(*this, window, progress, ahead, take);
  });
}

bool ManyPatterns::pass_over(std::string_view chunk, Report report,
                             Progress& progress) const noexcept {
  if (!progress.walking || progress.unreported != 0 || finder.boundaries.has_any()) return false;
  const Trie& trie = automaton->trie;
  const bool leftmost = report == Report::leftmost;
  Node node = progress.node;
  std::size_t at = 0;
  if (const Dfa* const dfa = automaton->dfa_for(report);
      dfa != nullptr && dfa->step_to_report(chunk, at, node)) {
    return false;
  }
  for (; at < chunk.size(); ++at) {
    const std::uint32_t symbol = trie.symbols[bytes_of(chunk)[at]];
    Node next = no_node;
    for (count_work(); (next = trie.child(node, symbol)) == no_node && node != root; count_work()) {
      // A long way back is left to scan(), so that no failure is taken twice.
      if (trie.depth[node] > tuning::longest_rescan ||
          (leftmost && automaton->leftmost.links[node].count != 0))
        return false;
      node = leftmost ? automaton->leftmost.links[node].resume : automaton->suffixes.failure[node];
    }
    node = next == no_node ? root : next;
    if (!leftmost && automaton->suffixes.longest[node] != no_pattern) return false;
  }
  if (leftmost && node != root && trie.is_leaf(node)) return false;
  progress.node = node;
  progress.seen = progress.position += chunk.size();
  progress.controller.pass(chunk.size());
  return true;
}

// A first match is often near, and most short texts have none. Both are settled here, before a
// whole search is set up.
std::optional<Match> ManyPatterns::first(std::string_view text, std::size_t from,
                                         Report report) const noexcept {
  if (is_banned(Path::verifier)) return ByteMatcher::first(text, from, report);
  if (expects_dense) {
    constexpr std::size_t most = 32;
    const Dfa& dfa = *automaton->dfa_for(report);
    Node node = root;
    std::size_t at = from;
    if (dfa.step_to_report(text.substr(0, from + most), at, node)) {
      const bool leftmost = report == Report::leftmost;
      if (!leftmost) node = dfa.next_node(node, bytes_of(text)[at++]);
      if (dfa.lists.size(node) != MatchLists::unlisted) {
        const MatchLists::Entry entry = *dfa.lists.entries(node);
        return Match{at - entry.back, entry.length, entry.pattern};
      }
    }
    return ByteMatcher::first(text, from, report);
  }
  if (text.size() - from > 2 * block_size) return ByteMatcher::first(text, from, report);
  if (from == text.size()) return std::nullopt;
  std::array<Hit, Lookahead::capacity> hits;
  Stretch stretch = {from, 2, 1, hits.data()};
  finder.find({text}, stretch);
  if (stretch.count != 0) return hits[0].match();
  if (stretch.end == text.size()) return std::nullopt;
  return ByteMatcher::first(text, static_cast<std::size_t>(stretch.end), report);
}

std::uint64_t ManyPatterns::earliest(const Progress& progress) const noexcept {
  if (!progress.walking || progress.uses_ring) return progress.from;
  return progress.position - automaton->trie.depth[progress.node];
}

std::uint64_t ManyPatterns::settle(const Window& window, Report report,
                                   Progress& progress) const noexcept {
  if (progress.walking && progress.uses_ring) return progress.from;
  if (progress.walking) {
    return progress.position -
           automaton->open_length(
               progress.node, window.normalized && !overlaps(report) ? Report::leftmost : report,
               progress.unreported != 0);
  }
  if (progress.owes || progress.from >= window.end()) return progress.from;
  Window complete = window;
  complete.bytes = finder.boundaries.complete(window.bytes);
  if (progress.from < complete.end()) progress.from = first_open(complete, progress.from, report);
  return progress.from;
}

std::uint64_t ManyPatterns::first_open(const Window& window, std::uint64_t from,
                                       Report report) const noexcept {
  from = open_bound(window, from, longest);
  if (from == window.end()) return from;
  if (automaton != nullptr) {
    Progress silent;
    silent.skip_to(from);
    MatchCount ignored;
    {
      Walker<Report::all, MatchCount> walker(*this, window, silent, ignored);
      walker.walk(npos);
      walker.finish();
    }
    const Node node = silent.node;
    const bool by_first_end = report == Report::first_to_end && !window.normalized;
    return window.end() - automaton->open_length(node, by_first_end ? report : Report::all, false);
  }
  note_path(Path::prefix_index);
  // A character was cut off after these bytes, so they are invalid.
  const bool ends_invalid = finder.boundaries.complete(window.bytes).size() != window.bytes.size();
  for (; from < window.end(); ++from) {
    const std::size_t at = window.index(from);
    if ((finder.boundaries.allows(window.bytes, at, window.base) & Boundaries::start) != 0 &&
        index_->has_prefix(window.bytes.substr(at), finder.boundaries.has_words(), ends_invalid)) {
      break;
    }
  }
  return from;
}

void ManyPatterns::prepare_for_streams() const {
  if (automaton != nullptr) return;
  const std::scoped_lock lock(index_mutex_);
  if (index_ == nullptr) index_ = std::make_unique<PrefixIndex>(finder.patterns, finder.fold);
}

// A pattern has more suffixes than any of them has, so a counting sort by that number orders them.
void ManyPatterns::add_suffixes(std::span<std::uint64_t> with_suffixes,
                                std::span<std::uint64_t> counts) const {
  if (automaton == nullptr || counts.empty()) return;
  const SuffixLinks& links = automaton->suffixes;
  std::vector<std::uint32_t> next(*std::ranges::max_element(links.ending) + 1);
  for (const std::uint32_t ending : links.ending) ++next[ending];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  std::vector<std::uint32_t> order(counts.size());
  for (std::uint32_t i = 0; i < order.size(); ++i) order[next[links.ending[i]]++] = i;
  std::ranges::reverse(order);
  for (const std::uint32_t pattern : order) {
    counts[pattern] += with_suffixes[pattern];
    const std::uint32_t shorter = links.shorter[pattern];
    if (shorter != no_pattern) with_suffixes[shorter] += with_suffixes[pattern];
  }
}

std::size_t ManyPatterns::memory_usage() const noexcept {
  const std::scoped_lock lock(index_mutex_);
  return sizeof *this + heap_size(duplicates) + finder.memory_usage() +
         (automaton != nullptr ? automaton->memory_usage() : 0) +
         (tails != nullptr ? tails->memory_usage() : 0) +
         (index_ != nullptr ? index_->memory_usage() : 0);
}

}  // namespace pawl::detail
