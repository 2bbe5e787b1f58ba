// Builds the radix trie depth first. The patterns below a node are sorted by the hash of their
// next edge, which brings those of each child together.
#include "set/verifier.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "base/ascii.hpp"
#include "base/memory.hpp"
#include "base/paths.hpp"
#include "base/work.hpp"

namespace pawl::detail {
namespace {

/// An edge without its label, which would double the memory that building takes.
struct Draft {
  std::uint32_t parent;
  std::uint32_t source;
  std::uint32_t pattern;
  std::uint8_t size;
  std::uint8_t step;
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

  void build() {
    std::iota(entries_.begin(), entries_.end(), Entry{0});
    edges.reserve(entries_.size() + entries_.size() / 2);
    hashes.reserve(edges.capacity());
    if (!entries_.empty()) groups_.push_back({npos, 0, entries_.size(), 0, 0, no_pattern});
    while (!groups_.empty()) {
      const Group group = groups_.back();
      groups_.pop_back();
      expand(group);
    }
    std::ranges::sort(duplicates_);
    entries_ = Table<Entry>();
    spare_ = Table<Entry>();
  }

  Table<Draft> edges;
  Table<std::uint64_t> hashes;  ///< One for each edge.

 private:
  /// The patterns below one edge, in the order of their indices. Their first `depth` bytes agree.
  struct Group {
    std::size_t edge;  // npos for the root.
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
    // Takes out the patterns that end here.
    std::uint32_t ending = no_pattern;
    std::size_t kept = group.begin;
    std::size_t step = Verifier::max_step;
    for (std::size_t i = group.begin; i < group.end; ++i) {
      count_work();
      const std::uint32_t index = pattern_of(entries_[i]);
      const std::size_t rest = patterns_[index].size() - group.depth;
      if (rest == 0) {
        if (ending != no_pattern) duplicates_.emplace_back(index, ending);
        ending = std::min(ending, index);
      } else {
        entries_[kept++] = index;
        step = std::min(step, rest);
      }
    }
    if (ending != no_pattern) {
      set_prefix(ending, group.prefix);
      edges[group.edge].pattern = group.prefix = ending;
    }
    if (kept == group.begin) return;
    if (group.edge == npos) {
      verifier_.first_step = step;
    } else {
      edges[group.edge].step = static_cast<std::uint8_t>(step);
    }
    group.end = kept;
    verifier_.max_hops = std::max(verifier_.max_hops, ++group.hops);
    add_children(group, step);
  }

  /// Adds the edge that the patterns from `begin` to `end` take, for as far as they all agree.
  void add_edge(const Group& above, std::uint32_t parent, std::size_t begin, std::size_t end) {
    const std::uint32_t index = pattern_of(entries_[begin]);
    const std::string_view first = patterns_[index];
    std::size_t size = std::min(first.size() - above.depth, max_label);
    for (std::size_t i = begin + 1; i < end; ++i) {
      const std::string_view other = patterns_[pattern_of(entries_[i])];
      size = common(first, other, above.depth, std::min(size, other.size() - above.depth));
    }
    const auto source = first.data() + above.depth - patterns_.bytes().data();
    Draft& edge = edges.emplace_back(Draft{parent, static_cast<std::uint32_t>(source), no_pattern,
                                           static_cast<std::uint8_t>(size), 0});
    if (end == begin + 1 && above.depth + size == first.size()) {
      edge.pattern = index;
      set_prefix(index, above.prefix);
    } else {
      groups_.push_back(
          {edges.size() - 1, begin, end, above.depth + size, above.hops, above.prefix});
    }
  }

  void add_children(const Group& group, std::size_t step) {
    const std::span entries(entries_.data() + group.begin, group.end - group.begin);
    const std::uint32_t parent = group.edge == npos ? Verifier::root : edges[group.edge].source;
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

      hashes.push_back(hash(own));
      add_edge(group, parent, group.begin + first, group.begin + end);
    }
  }

  static constexpr std::size_t max_label = std::numeric_limits<std::uint8_t>::max();

  Verifier& verifier_;
  const ByteList& patterns_;
  bool fold_;
  const Boundaries& boundaries_;
  Duplicates& duplicates_;
  Table<Entry> entries_;
  Table<Entry> spare_;
  std::vector<Group> groups_;
};

void place(TrieBuilder& built, const std::uint8_t* bytes, bool fold, Verifier& verifier) {
  const PerfectHash::Slots slots = verifier.places.slots();
  Table<std::uint32_t> places(built.hashes.size());
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = static_cast<std::uint32_t>(slots.of(built.hashes[i]));
  built.hashes = Table<std::uint64_t>();

  constexpr std::size_t ahead = 16;
  verifier.edges.assign(static_cast<std::size_t>(slots.count), {});
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i + ahead < places.size()) {
      prefetch(&verifier.edges[places[i + ahead]]);
      prefetch(bytes + built.edges[i + ahead].source);
    }
    const auto [parent, source, pattern, size, step] = built.edges[i];
    Verifier::Edge& edge = verifier.edges[places[i]];
    edge = {{}, parent, source, pattern, static_cast<std::uint16_t>(low_bits(size)), size, step};
    for (std::size_t at = 0; at < edge.label.size(); at += 8) {
      const std::uint64_t word = load_word(bytes + source + at);
      store_word(&edge.label[at], fold ? ascii_lower_word(word) : word);
    }
  }
}

}  // namespace

Verifier::Verifier(const ByteList& patterns, bool fold, const Boundaries& boundaries,
                   Duplicates& duplicates) {
  // A seed rarely fails. The next depends on every edge, so no list can be made to defeat them all.
  for (std::uint64_t seed = 1;;) {
    for (std::size_t i = 0; i < hasher.salts.size(); ++i) {
      hasher.salts[i] = folded_product(mix(seed + i), mix(mix(seed))) | 1;
    }
    prefixes.clear();
    duplicates.clear();
    with_prefix = max_hops = 0;
    TrieBuilder builder(*this, patterns, fold, boundaries, duplicates);
    builder.build();
    if (places.build(builder.hashes) && (seed != 1 || !is_banned(Path::first_seed))) {
      place(builder, bytes_of(patterns.bytes()), fold, *this);
      return;
    }
    for (const std::uint64_t hash : builder.hashes) seed = folded_product(seed ^ hash, mix(1));
    seed = mix(seed + 2);
  }
}

std::size_t Verifier::memory_usage() const noexcept {
  return places.memory_usage() + heap_size(edges, prefixes);
}

}  // namespace pawl::detail
