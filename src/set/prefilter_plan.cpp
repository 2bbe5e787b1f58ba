// The text is taken to be like the patterns. A wrong guess costs only time, and not much of it,
// since a search drops a prefilter that does not pay.
#include "set/prefilter_plan.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>

#include "base/commonness.hpp"
#include "base/paths.hpp"
#include "base/tuning.hpp"
#include "base/words.hpp"
#include "set/teddy.hpp"

namespace pawl::detail {
namespace {

using tuning::band_cost, tuning::candidate_cost;

/// Keeps the plan off a path that a test has banned, unless there is no other.
double penalty(Path path) { return is_banned(path) ? 1000 : 0; }

/// Statistics come from about this many patterns, so that planning costs little for any set.
constexpr std::size_t most_sampled = 1024;

using ByteCounts = std::array<std::uint32_t, 256>;

ByteCounts count_bytes(const ByteList& patterns) {
  ByteCounts counts{};
  for (std::size_t i = 0; i < patterns.size(); i += 1 + patterns.size() / most_sampled) {
    for (const char byte : patterns[i].substr(0, filtered_length)) {
      ++counts[static_cast<std::uint8_t>(byte)];
    }
  }
  return counts;
}

class Planner {
 public:
  Planner(const ByteList& patterns, bool has_shuffle)
      : has_shuffle_(has_shuffle),
        all_bits_(static_cast<unsigned>(std::bit_width(patterns.size())) + 3) {
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      ++by_length_[std::min(patterns[i].size(), filtered_length)];
    }
    // A few bytes tell little about the text, so the usual frequencies count as so many more.
    constexpr double prior = 16;
    const ByteCounts counts = count_bytes(patterns);
    double pairs = 0;
    double total = 0;
    for (std::size_t byte = 0; byte < counts.size(); ++byte) {
      const double count = counts[byte];
      pairs += count * (count - 1 + prior * usual_frequency[byte]);
      total += count;
    }
    // Neighbouring bytes go together, so each tells less than its own frequency suggests.
    const double equal = pairs / (total * (total - 1 + prior));
    const double agree = 1.25 * equal / (1 + 0.25 * equal);
    chance_[0] = 1;
    for (std::size_t i = 1; i < chance_.size(); ++i) chance_[i] = chance_[i - 1] * agree;
  }

  [[nodiscard]] std::vector<Band> plan() const {
    constexpr std::size_t any_length = std::numeric_limits<std::size_t>::max();
    const Band all = best_band(1, any_length);
    std::vector<Band> best = {all};
    double lowest = all.cost;
    // The lengths at which a longer gram or stride becomes possible.
    for (const std::size_t cut : {2U, 3U, 4U, 5U, 6U, 7U, 8U, 9U, 11U, 15U, 23U, 31U}) {
      if (cut <= all.shortest) continue;
      const Band high = best_band(cut, any_length);
      if (high.count == 0) break;
      const Band low = best_band(1, cut - 1);
      if (low.cost + high.cost < lowest) {
        lowest = low.cost + high.cost;
        best = {low, high};
      }
    }
    return best;
  }

 private:
  [[nodiscard]] Band best_band(std::size_t from, std::size_t to) const {
    Band band = {.longest = to, .cost = std::numeric_limits<double>::infinity()};
    std::size_t longest = 0;
    for (std::size_t length = std::min(to, filtered_length); length >= from; --length) {
      band.count += by_length_[length];
      if (by_length_[length] != 0) longest = std::max(longest, band.shortest = length);
    }
    if (band.count == 0) return band;
    if (has_shuffle_ && band.count <= Teddy::max_patterns) consider_teddy(band, longest);
    for (std::size_t stride = 1; stride <= std::min<std::size_t>(band.shortest, 16); stride *= 2) {
      consider_qgrams(band, stride, false);
      if (stride >= 2) consider_qgrams(band, stride, true);
    }
    return band;
  }

  void consider_teddy(Band& band, std::size_t longest) const {
    // A bucket allows every mix of its patterns' nibbles.
    const std::size_t in_bucket = (band.count + 7) / 8;
    const double allowed = 0.8 * static_cast<double>(in_bucket) + 0.2;
    const double passes = std::min(1.0, chance_[1] * allowed);
    double leak = static_cast<double>(std::min<std::size_t>(band.count, 8));
    double lowest = std::numeric_limits<double>::infinity();
    for (std::size_t probes = 1; probes <= std::min(longest, Teddy::max_probes); ++probes) {
      // Past the shortest pattern, a probe still tells apart the longer ones.
      leak *= probes <= band.shortest ? passes : std::max(passes, 0.5);
      const double cost = penalty(Path::teddy) + band_cost +
                          tuning::teddy_probe_cost * static_cast<double>(probes) +
                          candidate_cost * leak / (1 + leak);
      // A probe too many costs far less than one too few, so the guess is taken to be too low.
      const double cautious = cost + tuning::teddy_caution * candidate_cost * leak / (1 + leak);
      if (cautious >= lowest) continue;
      lowest = cautious;
      band.cost = cost;
      band.bytes = probes;
    }
  }

  void consider_qgrams(Band& band, std::size_t stride, bool wide) const {
    const std::size_t bytes = std::min<std::size_t>(band.shortest + 1 - stride, wide ? 16 : 8);
    // Narrow: 256 slots to a pattern until the table has 64 Ki, and after that no fewer than 16.
    // Wide: 64 bits to a gram until it has 32 KiB, and after that no fewer than 16.
    const auto count_bits =
        static_cast<unsigned>(std::bit_width(band.count * (wide ? stride : 1) - 1));
    const unsigned slot_bits = wide ? 3 : stride > 8 ? 1 : 0;
    const unsigned size_bits =
        wide ? std::max(std::min(count_bits + 3, 15U), count_bits + 1)
             : std::max(std::min(count_bits + 8, 16U), count_bits + 4) + slot_bits;
    const unsigned table_bits = std::clamp(size_bits, 6U, tuning::max_qgram_table_bits) - slot_bits;
    const auto count = static_cast<double>(band.count);
    const double load = count / static_cast<double>(std::size_t{1} << table_bits);
    // About 1 - exp(-set), which would have every program load the maths library.
    const double set = 3 * load * static_cast<double>(stride) / 64;
    const double filled = 1 - 1 / (1 + set + set * set / 2);
    const double leak = count * chance_[bytes] + (wide ? 2 * filled * filled * filled : load);
    // A table that outgrows the caches makes each look-up cost more.
    const auto misses = [](unsigned bits) {
      return tuning::cache_miss_cost * std::max(0.0, bits - 19.0);
    };
    const double look_up =
        (wide ? tuning::wide_qgram_cost : tuning::qgram_cost) + misses(table_bits + slot_bits);
    const double candidate = candidate_cost + 2 * misses(all_bits_);
    const double cost = penalty(wide ? Path::wide_qgrams : Path::qgrams) + band_cost +
                        look_up / static_cast<double>(stride) + candidate * leak / (1 + leak);
    if (cost >= band.cost) return;
    band = {band.shortest, band.longest, band.count, stride, bytes, wide, table_bits, cost};
  }

  bool has_shuffle_;
  unsigned all_bits_;  // The log of the size of the tables that a candidate is looked up in.
  std::array<std::size_t, filtered_length + 1> by_length_{};
  /// That so many bytes of text equal those of one pattern.
  std::array<double, 17> chance_{};
};

}  // namespace

std::vector<Band> plan_bands(const ByteList& patterns, bool has_shuffle) {
  if (patterns.size() == 0) return {};
  return Planner(patterns, has_shuffle).plan();
}

// A byte leaks if it is common in most texts or in the patterns at large, and more if they all have
// it in one place, as URLs have their scheme: the text is then likely to be full of such strings.
Leaks leaks_of(const ByteList& patterns, const Band& band) {
  const ByteCounts anywhere = count_bytes(patterns);
  double total = 0;
  for (const double count : anywhere) total += count;

  std::vector<const std::uint8_t*> sampled;
  for (std::size_t i = 0; i < patterns.size(); i += 1 + band.count / 256) {
    if (band.holds(patterns[i])) sampled.push_back(bytes_of(patterns[i]));
  }
  Leaks leaks{};
  ByteCounts here{};
  for (std::size_t position = 0; position < band.shortest; ++position) {
    std::size_t common = 0;
    std::size_t equal_pairs = 0;
    double usual = 0;
    for (const std::uint8_t* pattern : sampled) {
      common += anywhere[pattern[position]];
      usual += usual_frequency[pattern[position]];
      equal_pairs += here[pattern[position]]++;
    }
    for (const std::uint8_t* pattern : sampled) here[pattern[position]] = 0;
    leaks[position] = usual + static_cast<double>(common) / total +
                      static_cast<double>(equal_pairs) / static_cast<double>(sampled.size() + 1);
  }
  return leaks;
}

}  // namespace pawl::detail
