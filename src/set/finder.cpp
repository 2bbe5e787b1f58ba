#include "set/finder.hpp"

#include <algorithm>
#include <utility>

#include "base/ascii.hpp"
#include "base/memory.hpp"
#include "base/paths.hpp"
#include "base/tuning.hpp"

namespace pawl::detail {

Finder::Finder(const ByteList& all, bool ignore_case, Boundaries rules, Duplicates& duplicates)
    : patterns(all),
      boundaries(std::move(rules)),
      fold(ignore_case),
      verifier(patterns, fold, boundaries, duplicates),
      prefixes(patterns, fold, boundaries),
      kernel(set_kernels().find[fold ? 1 : 0][boundaries.has_words() ? 1 : 0]) {
  if (patterns.size() != 0 && patterns.size() == patterns.total_size()) {
    by_byte.assign(256, no_pattern);
    for (auto i = static_cast<std::uint32_t>(patterns.size()); i-- != 0;) {
      const std::uint8_t byte = bytes_of(patterns[i])[0];
      by_byte[byte] = by_byte[fold && is_ascii_letter(byte) ? byte ^ case_bit : byte] = i;
    }
  }
  shortest_word = boundaries.has_words() ? 9 : 1;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    longest = std::max(longest, patterns[i].size());
    if (shortest_word != 1)
      shortest_word = std::min(shortest_word, Verifier::word_step(boundaries, patterns[i], 0));
  }
  const std::vector<Band> bands = plan_bands(patterns, set_kernels().has_shuffle);
  if (!bands.empty()) reach = std::max(reach, shortest = bands.front().shortest);
  for (const Band& band : bands) planned_cost += band.cost;
  takes_all_words = boundaries.has_words() && planned_cost > tuning::word_starts_cost &&
                    !is_banned(Path::word_starts);
  for (std::size_t i = 0; takes_all_words && i < patterns.size(); ++i) {
    const std::uint8_t first = bytes_of(patterns[i])[0];
    first_bytes.add(first);
    if (fold && is_ascii_letter(first)) first_bytes.add(first ^ case_bit);
  }
  if (takes_all_words) return;
  for (const Band& band : bands) {
    if (band.stride == 0) {
      prefilters.emplace_back(std::in_place_type<Teddy>, patterns, band, fold);
    } else {
      prefilters.emplace_back(std::in_place_type<QGramFilter>, patterns, band, fold);
    }
    reach =
        std::max(reach, std::visit([](const auto& own) { return own.reach; }, prefilters.back()));
  }
}

std::size_t Finder::memory_usage() const noexcept {
  std::size_t total =
      verifier.memory_usage() + prefixes.memory_usage() + heap_size(prefilters, by_byte);
  for (const Prefilter& prefilter : prefilters) {
    if (const auto* const qgrams = std::get_if<QGramFilter>(&prefilter))
      total += heap_size(qgrams->starts);
  }
  return total;
}

}  // namespace pawl::detail
