#include "text/case_probes.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <string_view>

#include "base/words.hpp"
#include "simd/backend.hpp"

namespace pawl::detail {
namespace {

using Probe = CaseProbes::Probe;

/// One byte of a pattern, in its shortest spellings.
struct Place {
  std::optional<char32_t> letter;  ///< None past the end of the pattern, where any byte will do.
  std::uint16_t nibbles = 0xffff;
  std::uint8_t mask = 0;
  std::uint8_t value = 0;
  double chance = 1;  ///< That a probe here lets a window through.
};

using Places = std::array<Place, CaseProbes::max_offset + 1>;

/// A guess at the share of a text that a character makes up, if the text is in its script.
double frequency(char32_t code) {
  // English, Russian and Greek, each from its most common letter down.
  constexpr std::array<std::u32string_view, 3> scripts = {
      U" etanoisrhldcumfpgwyb,.vk",
      U"\u043e\u0435\u0430\u0438\u043d\u0442\u0441\u0440\u0432\u043b\u043a\u043c\u0434\u043f\u0443"
      U"\u044f\u044b\u044c\u0433\u0437\u0431\u0447\u0439",
      U"\u03b1\u03bf\u03c4\u03b5\u03b9\u03bd\u03c3\u03c1\u03b7\u03c0\u03ba\u03c5\u03bc\u03bb\u03af"
      U"\u03cc\u03ac\u03ad\u03b4\u03b3\u03c9\u03ae"};
  for (const std::u32string_view script : scripts) {
    const std::size_t rank = script.find(code);
    if (rank != npos) return 0.12 / (1 + static_cast<double>(rank * rank) / 40);
  }
  return 0.005;
}

Place place_in(char32_t letter, std::span<const std::string> spellings, std::size_t index,
               bool single) {
  const std::size_t size = spellings.front().size();
  const std::uint8_t first = bytes_of(spellings.front())[index];
  Place place = {letter, 0, 0xff, 0, 0};
  for (const std::string& spelling : spellings) {
    if (spelling.size() != size) break;
    const std::uint8_t byte = bytes_of(spelling)[index];
    place.nibbles = static_cast<std::uint16_t>(place.nibbles | 1U << (byte & 15));
    place.mask = static_cast<std::uint8_t>(place.mask & ~(byte ^ first));
    place.chance = std::max(place.chance, frequency(unicode::character_at(spelling, 0).code));
  }
  place.value = first & place.mask;
  // A probe also lets in the letters that it cannot tell from this one. Spaces and the commonest
  // lead bytes end in the nibble 0.
  const int others = single ? (1 << std::max(7 - std::popcount(place.mask), 0)) - 1
                            : std::popcount(place.nibbles) + 4 * (place.nibbles & 1);
  // Only its last byte tells a letter from the rest of its script.
  place.chance = std::min(0.9, index + 1 == size ? place.chance + 0.03 * others : 0.6);
  return place;
}

Places places_in(std::string_view pattern, const Folding& folding, bool single) {
  Places places;
  std::size_t offset = 0;
  for (std::size_t at = 0; at < pattern.size() && offset < places.size();) {
    const auto [letter, size] = unicode::character_at(pattern, at);
    const std::vector<std::string> spellings = folding.spellings(letter);
    for (std::size_t index = 0; index < spellings[0].size() && offset < places.size(); ++index) {
      places[offset++] = place_in(letter, spellings, index, single);
    }
    at += size;
  }
  return places;
}

/// The offset that leaves the fewest candidates, given each pattern's chance of `passing` so far.
std::uint32_t best_offset(std::span<const Places> patterns, std::span<const double> passing,
                          std::span<const Probe> chosen) {
  std::uint32_t best = 0;
  double fewest = 2 * CaseProbes::max_patterns;
  for (std::uint32_t offset = 0; offset <= CaseProbes::max_offset; ++offset) {
    // Neighbours tend to come together, so they tell less than their frequency suggests.
    double penalty = 1;
    for (const Probe& probe : chosen) {
      if (probe.offset == offset) penalty = 1e9;
      if (probe.offset <= offset + 2 && offset <= probe.offset + 2) penalty *= 1.5;
    }
    double candidates = 0;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      candidates += passing[i] * std::min(1.0, penalty * patterns[i][offset].chance);
    }
    if (candidates < fewest) {
      fewest = candidates;
      best = offset;
    }
  }
  return best;
}

bool add_long_spelling(CaseProbes& filter, const std::string& spelling) {
  if (std::ranges::count(filter.long_spellings, spelling, &CaseProbes::LongSpelling::bytes) != 0) {
    return true;
  }
  // The lead byte is that of another script than the text's, unless it also leads punctuation.
  const std::size_t preferred = bytes_of(spelling)[0] == 0xe2 ? spelling.size() - 1 : 0;
  for (std::size_t tried = 0; tried < spelling.size(); ++tried) {
    const std::size_t index = (preferred + tried) % spelling.size();
    const std::uint8_t byte = bytes_of(spelling)[index];
    std::uint8_t& entry = filter.key_bytes[byte & 15];
    if (entry >= 0x80 && entry != byte) continue;
    entry = byte;
    filter.long_spellings.push_back({spelling, index});
    return true;
  }
  return false;
}

/// Adds those of the letters that come no later than a probe.
bool add_long_spellings(CaseProbes& filter, std::span<const Places> patterns,
                        const Folding& folding) {
  filter.key_bytes[0] = 1;  // An unused entry must differ from every byte that indexes it.
  for (const Places& places : patterns) {
    for (const Place& place : std::span(places).first(filter.reach + 1)) {
      if (!place.letter) break;
      const std::vector<std::string> spellings = folding.spellings(*place.letter);
      for (const std::string& spelling : spellings) {
        if (spelling.size() == spellings.front().size()) continue;
        if (!add_long_spelling(filter, spelling)) return false;
      }
    }
  }
  if (!filter.long_spellings.empty()) filter.reach += unicode::max_character_size - 1;
  return true;
}

}  // namespace

std::optional<CaseProbes> CaseProbes::choose(const ByteList& patterns, const Folding& folding) {
  const auto choose_kernel = text_kernels().probe_kernel;
  if (patterns.size() > max_patterns || choose_kernel == nullptr) return std::nullopt;
  CaseProbes filter;
  filter.single = patterns.size() == 1;
  std::vector<Places> places(patterns.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    places[i] = places_in(patterns[i], folding, filter.single);
  }

  std::vector<double> passing(places.size(), 1);
  std::array<double, count_at_level.back()> rates{};  // Of candidates, after each probe.
  for (std::size_t count = 0; count < filter.probes.size(); ++count) {
    Probe& probe = filter.probes[count];
    probe.offset = best_offset(places, passing, std::span(filter.probes).first(count));
    filter.reach = std::max<std::size_t>(filter.reach, probe.offset);
    double candidates = 0;
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Place& place = places[i][probe.offset];
      candidates += passing[i] *= place.chance;
      probe.mask = place.mask;
      probe.value = place.value;
      for (std::size_t nibble = 0; nibble < probe.buckets.size(); ++nibble) {
        probe.buckets[nibble] |=
            static_cast<std::uint8_t>(((place.nibbles >> nibble) & 1) << (i % 8));
      }
    }
    rates[count] = candidates;
  }
  const auto rate_at = [&rates](std::size_t level) { return rates[count_at_level[level] - 1]; };
  while (filter.last_level + 1 < count_at_level.size() &&
         rate_at(filter.last_level + 1) < 0.75 * rate_at(filter.last_level)) {
    ++filter.last_level;
  }
  // A search starts where it expects a candidate under once in 1,000 windows.
  while (filter.first_level < filter.last_level && rate_at(filter.first_level) > 0.001) {
    ++filter.first_level;
  }
  if (!add_long_spellings(filter, places, folding)) return std::nullopt;
  for (std::size_t level = 0; level < count_at_level.size(); ++level) {
    filter.kernel_at_level[level] = choose_kernel(filter, level);
  }
  return filter;
}

std::size_t CaseCandidates::next(std::size_t from) noexcept {
  while (from < text_.size()) {
    if (from >= probed_to_) {
      if (from < all_to_) return from;
      probe(from);
      if (from < all_to_ && probed_to_ == from) return from;
      from = std::max(from, probed_to_ - block_size);
      continue;
    }
    const std::uint64_t left = candidates_ >> (from + block_size - probed_to_);
    if (left != 0) return std::min(from + first_bit(left), text_.size());
    from = probed_to_;
  }
  return text_.size();
}

/// Moves on to the next block that has candidates, or to one near the end of the text.
void CaseCandidates::probe(std::size_t from) noexcept {
  if (!probes_.long_spellings.empty()) {
    // The kernel looks for key bytes only from its reach on.
    const std::size_t end = std::min(from + probes_.reach, text_.size());
    std::size_t at = std::max(from, keyed_to_);
    constexpr std::uint64_t high_bits = 0x8080808080808080;  // No key byte is ASCII.
    while (at < end && at + 8 <= text_.size() && (load_word(bytes_of(text_) + at) & high_bits) == 0)
      at += 8;
    for (; at < end; ++at) {
      if (!probes_.has_long_spelling(text_, at)) continue;
      probed_to_ = from;
      keyed_to_ = all_to_ = end;
      return;
    }
  }

  const ProbeKernel kernel = probes_.kernel_at_level[level_];
  const std::size_t span = block_size + probes_.reach;
  ProbedBlock hit{};
  if (text_.size() - from >= span) {
    hit = kernel(probes_, bytes_of(text_), from, text_.size() - span + 1);
  } else {
    std::array<std::uint8_t, 2 * block_size> padded{};
    std::copy(bytes_of(text_) + from, bytes_of(text_) + text_.size(), padded.begin());
    hit = kernel(probes_, padded.data(), 0, 1);
    hit.block += from;
  }
  candidates_ = hit.candidates;
  probed_to_ = hit.block + block_size;
  keyed_to_ = probed_to_ + probes_.reach;
  for (std::uint64_t rest = hit.key_bytes; rest != 0 && all_to_ != keyed_to_; rest &= rest - 1) {
    if (!probes_.has_long_spelling(text_, hit.block + probes_.reach + first_bit(rest))) continue;
    candidates_ |= ~low_bits(first_bit(rest));
    all_to_ = keyed_to_;
  }

  controller_.credit(probed_to_ - from);
  if (hit.candidates != 0) controller_.charge(tuning::false_candidate_cost);
  if (controller_.has_lost() && level_ < probes_.last_level) {
    ++level_;
    controller_ = {};
  }
}

}  // namespace pawl::detail
