#include "set/hop_table.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

namespace pawl::detail {
namespace {

using Hop = HopTable::Hop;

/// No edge may have this hash, nor an empty slot's.
constexpr std::uint64_t start_hash = 1;
constexpr Hop unsure_hop = {.hash = start_hash, .pattern = unsure};

/// Grows the tree one hop at a time, for all the patterns together.
class TreeBuilder {
 public:
  TreeBuilder(const ByteList& patterns, bool fold) : patterns_(patterns), fold_(fold) {}

  /// The start comes first.
  std::vector<Hop> build() && {
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < patterns_.size(); ++i) bytes += patterns_[i].size();
    const std::size_t most = 65536 + bytes / 16;
    if (patterns_.size() > most) return {unsure_hop};

    tree_.reserve(2 * patterns_.size() + 1);
    tree_.push_back({.hash = start_hash});
    walkers_.resize(patterns_.size());
    for (std::uint32_t i = 0; i < walkers_.size(); ++i) {
      walkers_[i].pattern = i;
      limit_step(tree_[0], patterns_[i].size());
    }
    for (std::size_t level = 0; level < HopTable::max_hops && !walkers_.empty(); ++level) {
      if (tree_.size() + walkers_.size() > most) break;
      if (!add_level()) return {unsure_hop};
    }
    for (const Walker& walker : walkers_) {
      tree_[walker.hop].pattern = unsure;
      tree_[walker.hop].step = 0;
    }
    return std::move(tree_);
  }

 private:
  /// A pattern that goes on past a hop.
  struct Walker {
    std::uint32_t pattern = 0;
    std::uint32_t hop = 0;
  };

  static void limit_step(Hop& hop, std::size_t left) {
    const std::size_t step = hop.step == 0 ? HopTable::max_step : hop.step;
    hop.step = static_cast<std::uint8_t>(std::min(step, left));
  }

  [[nodiscard]] HopTable::Key key_of(std::string_view rest, std::size_t step) const {
    std::array<std::uint8_t, HopTable::max_step> bytes{};
    std::copy_n(bytes_of(rest), step, bytes.begin());
    return fold_ ? HopTable::key_at<true>(bytes.data(), step)
                 : HopTable::key_at<false>(bytes.data(), step);
  }

  /// False only for patterns that were made to defeat the hash.
  bool add_level() {
    const auto bits = static_cast<unsigned>(std::bit_width(walkers_.size())) + 1;
    seen_.assign(std::size_t{1} << bits, 0);
    std::size_t probes_left = 8 * walkers_.size() + 64;
    std::size_t kept = 0;
    for (const Walker& walker : walkers_) {
      const std::string_view pattern = patterns_[walker.pattern];
      Hop edge = tree_[walker.hop];
      edge.key = key_of(pattern.substr(edge.depth), edge.step);
      edge.hash = HopTable::hash_of(tree_[walker.hop], edge.key);
      edge.depth = static_cast<std::uint8_t>(edge.depth + edge.step);
      edge.step = 0;
      if (edge.hash <= start_hash) return false;

      std::size_t slot = edge.hash >> (64 - bits);
      while (seen_[slot] != 0 &&
             (tree_[seen_[slot]].hash != edge.hash || tree_[seen_[slot]].key != edge.key)) {
        if (--probes_left == 0) return false;
        slot = (slot + 1) & (seen_.size() - 1);
      }
      if (seen_[slot] == 0) {
        seen_[slot] = static_cast<std::uint32_t>(tree_.size());
        tree_.push_back(edge);
      }
      Hop& hop = tree_[seen_[slot]];
      if (pattern.size() > hop.depth) {
        limit_step(hop, pattern.size() - hop.depth);
        walkers_[kept++] = {walker.pattern, seen_[slot]};
      } else if (hop.length != hop.depth) {
        hop.pattern = walker.pattern;
        hop.length = hop.depth;
      }
    }
    walkers_.resize(kept);
    return true;
  }

  const ByteList& patterns_;
  bool fold_;
  std::vector<Hop> tree_;
  std::vector<Walker> walkers_;
  std::vector<std::uint32_t> seen_;  // This level's hops, by hash.
};

/// Takes a slot for each hop, or none if any is taken.
bool take_slots(std::span<const std::uint64_t> hashes, std::uint64_t multiplier, unsigned shift,
                std::vector<std::uint8_t>& taken) {
  for (std::size_t i = 0; i < hashes.size(); ++i) {
    if (std::exchange(taken[hashes[i] * multiplier >> shift], 1) != 0) {
      for (const std::uint64_t hash : hashes.first(i)) taken[hash * multiplier >> shift] = 0;
      return false;
    }
  }
  return true;
}

}  // namespace

HopTable::HopTable(const ByteList& patterns, bool fold) {
  if (!place(TreeBuilder(patterns, fold).build())) place({unsure_hop});
}

bool HopTable::place(const std::vector<Hop>& tree) {
  const std::span<const Hop> edges = std::span(tree).subspan(1);
  // At most two thirds of the slots are taken, and a bucket has one key or so.
  const auto bits = static_cast<unsigned>(std::bit_width(edges.size() * 3 / 2 + 2));
  slot_shift = 64 - bits;
  bucket_shift = slot_shift + 1;
  multipliers.assign(std::size_t{1} << (bits - 1), 1);

  std::vector<std::uint32_t> starts(multipliers.size() + 1);
  for (const Hop& edge : edges) ++starts[edge.hash >> bucket_shift];
  std::inclusive_scan(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint64_t> hashes(edges.size());
  for (const Hop& edge : edges) hashes[--starts[edge.hash >> bucket_shift]] = edge.hash;

  // Crowded buckets go first, while most slots are free.
  std::vector<std::uint8_t> taken(std::size_t{1} << bits);
  std::uint64_t random = 1;
  std::size_t tries_left = 64 * edges.size() + 4096;
  for (const bool crowded : {true, false}) {
    for (std::size_t bucket = 0; bucket < multipliers.size(); ++bucket) {
      const auto own =
          std::span(hashes).subspan(starts[bucket], starts[bucket + 1] - starts[bucket]);
      if ((own.size() > 2) != crowded) continue;
      do {
        if (tries_left < own.size()) return false;
        tries_left -= own.size();
        random = mix(random);
      } while (!take_slots(own, random, slot_shift, taken));
      multipliers[bucket] = random;
    }
  }

  hops.assign(taken.size() + 2, {});
  for (const Hop& edge : edges) hops[slot_of(edge.hash)] = edge;
  hops[start_slot()] = tree.front();
  hops[unsure_slot()] = unsure_hop;
  return true;
}

}  // namespace pawl::detail
