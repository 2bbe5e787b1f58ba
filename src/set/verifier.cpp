// Builds the hashed trie depth first. The patterns below a node are sorted by the hash of their
// next edge, which brings those of each child together.
#include "set/verifier.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>
#include <vector>

#include "base/ascii.hpp"
#include "base/memory.hpp"
#include "base/paths.hpp"
#include "base/work.hpp"

namespace pawl::detail {
namespace {

using Node = Verifier::Node;

struct Edge {
  std::uint64_t hash;
  Node node;
};

/// Half of the hash of a pattern's next edge, above the pattern's index.
using Entry = std::uint64_t;

std::uint32_t pattern_of(Entry entry) { return static_cast<std::uint32_t>(entry); }

/// A radix sort by the top bits, which are evenly spread unless they are equal.
void sort_entries(std::span<Entry> entries, Table<Entry>& spare, unsigned unsorted = 64) {
  if (entries.size() <= 48) return std::sort(entries.begin(), entries.end());
  if (unsorted <= 32) return;  // The sort is stable, and the indices were in order.
  const unsigned bits =
      std::min<unsigned>({static_cast<unsigned>(std::bit_width(entries.size())) - 1,
                          entries.size() > 65536 ? 10U : 12U, unsorted - 32});
  const auto digit = [shift = unsorted - bits, bits](Entry entry) {
    return static_cast<std::size_t>((entry >> shift) & low_bits(bits));
  };
  std::vector<std::uint32_t> ends(std::size_t{1} << bits);
  for (const Entry entry : entries) ++ends[digit(entry)];
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), 0U);
  spare.assign(entries.begin(), entries.end());
  for (const Entry entry : spare) entries[ends[digit(entry)]++] = entry;
  std::size_t start = 0;
  for (const std::uint32_t end : ends) {
    if (end - start > 1) sort_entries(entries.subspan(start, end - start), spare, unsorted - bits);
    start = end;
  }
}

class TrieBuilder {
 public:
  TrieBuilder(Verifier& verifier, const ByteList& patterns, bool fold, const Boundaries& boundaries,
              Duplicates& duplicates)
      : verifier_(verifier),
        patterns_(patterns),
        fold_(fold),
        boundaries_(boundaries),
        duplicates_(duplicates),
        entries_(patterns.size()) {}

  /// Returns the edges, after one that stands for the root.
  Table<Edge> build() && {
    std::iota(entries_.begin(), entries_.end(), Entry{0});
    edges_.reserve(1 + 2 * entries_.size());
    edges_.push_back({verifier_.hasher.second, {}});
    if (!entries_.empty()) groups_.push_back({0, 0, entries_.size(), 0, 0, no_pattern});
    while (!groups_.empty()) {
      const Group group = groups_.back();
      groups_.pop_back();
      expand(group);
    }
    std::ranges::sort(duplicates_);
    return std::move(edges_);
  }

 private:
  /// The patterns below one edge, in the order of their indices. Their first `depth` bytes agree.
  struct Group {
    std::size_t edge;
    std::size_t begin;
    std::size_t end;
    std::size_t depth;
    std::size_t hops;
    std::uint32_t prefix;  // The longest pattern that ends above.
  };

  struct Label {
    Verifier::Key key;
    std::size_t step;
    auto operator<=>(const Label&) const = default;
  };

  [[nodiscard]] Label label_of(Entry entry, std::size_t at, std::size_t step) const {
    const std::string_view pattern = patterns_[pattern_of(entry)];
    if (boundaries_.has_words()) step = Verifier::word_step(boundaries_, pattern, at);
    return {fold_ ? Verifier::key_at<true>(bytes_of(pattern) + at, step)
                  : Verifier::key_at<false>(bytes_of(pattern) + at, step),
            step};
  }

  void set_prefix(std::uint32_t pattern, std::uint32_t prefix) {
    while (prefix != no_pattern &&
           (boundaries_.allows(patterns_[pattern], patterns_[prefix].size()) & Boundaries::end) ==
               0) {
      prefix = verifier_.prefix_of(prefix);
    }
    if (prefix == no_pattern) return;
    verifier_.prefixes.resize(patterns_.size(), no_pattern);
    verifier_.prefixes[pattern] = prefix;
    ++verifier_.with_prefix;
  }

  /// How many bytes from `at` on, up to `most`, the two patterns have in common.
  [[nodiscard]] std::size_t common(std::string_view a, std::string_view b, std::size_t at,
                                   std::size_t most) const {
    for (std::size_t same = 0; same < most; same += 8) {
      count_work();
      const std::uint64_t left = load_word(bytes_of(a) + at + same);
      const std::uint64_t right = load_word(bytes_of(b) + at + same);
      const std::uint64_t differ =
          fold_ ? ascii_lower_word(left) ^ ascii_lower_word(right) : left ^ right;
      if (differ != 0) return std::min(most, same + first_bit(differ) / 8);
    }
    return most;
  }

  void expand(Group group) {
    // Takes out the patterns that end here, and finds how much the others share.
    Node node;
    std::size_t kept = group.begin;
    std::size_t shortest = npos;
    std::size_t shared = max_skip;
    for (std::size_t i = group.begin; i < group.end; ++i) {
      count_work();
      const std::uint32_t index = pattern_of(entries_[i]);
      const std::string_view pattern = patterns_[index];
      if (pattern.size() == group.depth) {
        if (node.pattern != no_pattern) duplicates_.emplace_back(index, node.pattern);
        node.pattern = std::min(node.pattern, index);
        continue;
      }
      entries_[kept++] = index;
      shortest = std::min(shortest, pattern.size() - group.depth);
      shared = std::min(shared, shortest - 1);
      shared = common(pattern, patterns_[pattern_of(entries_[group.begin])], group.depth, shared);
    }
    if (node.pattern != no_pattern) {
      set_prefix(node.pattern, group.prefix);
      group.prefix = node.pattern;
    }
    if (kept != group.begin) {
      // A longer key tells more candidates apart, so only what it cannot hold is passed over.
      const bool words = boundaries_.has_words();
      const std::size_t step = std::min(shortest, Verifier::max_step);
      shared =
          words ? (shared < Verifier::max_step ? 0 : shared) : std::min(shared, shortest - step);
      node.skip = static_cast<std::uint16_t>(shared);
      node.step = static_cast<std::uint8_t>(step);
      group.end = kept;
      group.depth += shared;
      verifier_.max_hops = std::max(verifier_.max_hops, ++group.hops);
      add_children(group, step);
    }
    edges_[group.edge].node = node;
  }

  void add_children(const Group& group, std::size_t step) {
    const std::span entries(entries_.data() + group.begin, group.end - group.begin);
    const std::uint64_t parent = edges_[group.edge].hash;
    const auto label = [&](Entry entry) { return label_of(entry, group.depth, step); };
    const auto hash = [&](const Label& own) { return verifier_.hasher(parent, own.key, own.step); };
    for (Entry& entry : entries) entry |= hash(label(entry)) >> 32 << 32;
    sort_entries(entries, spare_);

    constexpr std::size_t ahead = 16;
    for (std::size_t first = 0, end = 0; first < entries.size(); first = end) {
      if (first + 2 * ahead < entries.size())
        prefetch(patterns_.end_of(pattern_of(entries[first + 2 * ahead])));
      if (first + ahead < entries.size()) {
        prefetch(patterns_[pattern_of(entries[first + ahead])].data() + group.depth);
      }
      const Label own = label(entries[first]);
      std::size_t same_hash = first + 1;
      while (same_hash < entries.size() && (entries[same_hash] ^ entries[first]) >> 32 == 0) {
        ++same_hash;
      }
      const auto is_own = [&](Entry entry) { return label(entry) == own; };
      const auto others = entries.subspan(first + 1, same_hash - first - 1);
      auto other = std::ranges::find_if_not(others, is_own);
      if (other != others.end()) {
        // Rarely, different labels share half a hash. Both parts stay in the order of their
        // indices.
        const auto rest = std::partition(other, others.end(), is_own);
        std::sort(other, rest);
        std::sort(rest, others.end());
        other = rest;
      }
      end = first + 1 + static_cast<std::size_t>(other - others.begin());

      edges_.push_back({hash(own), {}});
      if (end == first + 1) {
        edges_.back().node.pattern = pattern_of(entries[first]);
        set_prefix(pattern_of(entries[first]), group.prefix);
      } else {
        groups_.push_back({edges_.size() - 1, group.begin + first, group.begin + end,
                           group.depth + own.step, group.hops, group.prefix});
      }
    }
  }

  static constexpr std::size_t max_skip = 0xffff;

  Verifier& verifier_;
  const ByteList& patterns_;
  bool fold_;
  const Boundaries& boundaries_;
  Duplicates& duplicates_;
  Table<Entry> entries_;
  Table<Entry> spare_;
  std::vector<Group> groups_;
  Table<Edge> edges_;
};

/// False if one search could meet two equal tags, or would have to go far.
bool place(std::span<const Edge> edges, Verifier& verifier) {
  constexpr std::size_t max_distance = 32;
  constexpr std::size_t ahead = 16;
  // A full bucket costs a mispredicted branch, so a table that fits the caches is kept emptier.
  verifier.home_buckets = 1 + edges.size() * (edges.size() < 4096 ? 8 : 4) / 10;
  verifier.buckets.assign(verifier.home_buckets + max_distance + 1, {});
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (i + ahead < edges.size()) {
      const std::size_t later = Verifier::bucket_of(edges[i + ahead].hash, verifier.home_buckets);
      prefetch(&verifier.buckets[later]);
    }
    const std::uint32_t tag = Verifier::tag_of(edges[i].hash);
    std::size_t bucket = Verifier::bucket_of(edges[i].hash, verifier.home_buckets);
    for (const std::size_t end = bucket + max_distance;; ++bucket) {
      auto& tags = verifier.buckets[bucket].tags;
      std::uint32_t taken = 0;
      std::uint32_t equal = 0;
      for (const std::uint32_t other : tags) {
        taken += other & 1;
        equal += other == tag ? 1 : 0;
      }
      if (equal != 0 || bucket == end) return false;
      if (taken == tags.size()) continue;
      tags[taken] = tag;
      verifier.buckets[bucket].nodes[taken] = edges[i].node;
      break;
    }
  }
  return true;
}

}  // namespace

Verifier::Verifier(const ByteList& patterns, bool fold, const Boundaries& boundaries,
                   Duplicates& duplicates) {
  // A seed fails for about one set of a million patterns in 300. The next depends on every edge, so
  // no list can be made to defeat them all.
  for (std::uint64_t seed = 1;;) {
    hasher = {folded_product(mix(seed), mix(3)) | 1, folded_product(mix(seed), mix(5)) | 1};
    prefixes.clear();
    duplicates.clear();
    with_prefix = max_hops = 0;
    const Table<Edge> edges = TrieBuilder(*this, patterns, fold, boundaries, duplicates).build();
    root = edges.front().node;
    if (place(std::span(edges).subspan(1), *this) && (seed != 1 || !is_banned(Path::first_seed)))
      break;
    for (const Edge& edge : edges) seed = folded_product(seed ^ edge.hash, hasher.first);
  }
}

std::size_t Verifier::memory_usage() const noexcept { return heap_size(buckets, prefixes); }

}  // namespace pawl::detail
