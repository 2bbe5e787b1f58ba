#include "characters/character_skip.hpp"

#include <algorithm>

#include "words.hpp"

namespace pawl::detail {

CharacterSkip::CharacterSkip(const ByteList& patterns, const Alphabet& alphabet) {
  const auto choose_kernel = active_kernels().letter_kernel;
  if (choose_kernel != nullptr) probes = LetterProbes::choose(patterns, alphabet);
  if (probes) {
    for (std::size_t level = 0; level < kernel_at_level.size(); ++level) {
      kernel_at_level[level] = choose_kernel(*probes, level);
    }
  } else {
    heads.emplace(patterns, alphabet);
  }
}

CharacterCandidates::CharacterCandidates(const CharacterSkip& skip, const Alphabet& alphabet,
                                         std::string_view text, std::size_t start,
                                         Ending ending) noexcept
    : skip_(skip), text_(text), open_from_(text.size()), probed_to_(start) {
  if (skip.heads) heads_.emplace(*skip.heads, alphabet, text, start);
  if (!skip.probes) return;
  level_ = skip.probes->first_level;
  if (ending == Ending::chunk) open_from_ -= std::min(text.size(), skip.probes->reach);
}

std::size_t CharacterCandidates::next(std::size_t from, std::size_t matches) {
  if (heads_) return heads_->next(from);
  while (from < open_from_) {
    if (from >= probed_to_) {
      if (from < open_to_) return from;
      probe(*skip_.probes, from, matches);
      if (from < open_to_ && probed_to_ == from) return from;
      from = std::max(from, std::min(probed_to_ - block_size, open_from_));
      continue;
    }
    const std::uint64_t left = windows_ >> (from + block_size - probed_to_);
    if (left != 0) return std::min(from + first_bit(left), open_from_);
    from = std::min(probed_to_, open_from_);
  }
  return from;
}

/// Moves on to the next block that has candidates, or to one near the end of the text.
void CharacterCandidates::probe(const LetterProbes& filter, std::size_t from,
                                std::size_t matches) noexcept {
  if (!filter.long_spellings.empty()) {
    // The kernel looks for telltales only from its reach on.
    const std::size_t end = std::min(from + filter.reach, text_.size());
    std::size_t at = std::max(from, told_to_);
    constexpr std::uint64_t high_bits = 0x8080808080808080;  // No telltale is ASCII.
    while (at < end && at + 8 <= text_.size() && (load_word(bytes_of(text_) + at) & high_bits) == 0)
      at += 8;
    for (; at < end; ++at) {
      if (!filter.has_long_spelling(text_, at)) continue;
      probed_to_ = from;
      told_to_ = open_to_ = end;
      return;
    }
  }

  const LetterKernel kernel = skip_.kernel_at_level[level_];
  const std::size_t span = block_size + filter.reach;
  LetterHit hit{};
  if (text_.size() - from >= span) {
    hit = kernel(filter, bytes_of(text_), from, text_.size() - span + 1);
  } else {
    std::array<std::uint8_t, 2 * block_size> padded{};
    std::copy(bytes_of(text_) + from, bytes_of(text_) + text_.size(), padded.begin());
    hit = kernel(filter, padded.data(), 0, 1);
    hit.block += from;
  }
  windows_ = hit.windows;
  probed_to_ = hit.block + block_size;
  told_to_ = probed_to_ + filter.reach;
  for (std::uint64_t rest = hit.telltales; rest != 0 && open_to_ != told_to_; rest &= rest - 1) {
    if (!filter.has_long_spelling(text_, hit.block + filter.reach + first_bit(rest))) continue;
    windows_ |= ~low_bits(first_bit(rest));
    open_to_ = told_to_;
  }

  // A false candidate costs about as much as one more probe does on this many bytes.
  constexpr std::size_t cost = 2048;
  constexpr std::size_t patience = 8;
  const std::size_t credit = probed_to_ - from + cost * std::min(matches - matches_, patience);
  matches_ = matches;
  debt_ = debt_ - std::min(debt_, credit) + (hit.windows != 0 ? cost : 0);
  if (debt_ > patience * cost && level_ < filter.last_level) {
    ++level_;
    debt_ = 0;
  }
}

}  // namespace pawl::detail
