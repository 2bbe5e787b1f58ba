#include "characters/character_skip.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "ascii.hpp"
#include "words.hpp"

namespace pawl::detail {
namespace {

/// The ways to spell the start of a pattern, taking as many letters as give at most `limit`.
/// An ASCII letter is spelled in one case only, if it has both.
std::vector<std::string> heads_of(std::string_view pattern, const Alphabet& alphabet,
                                  std::size_t limit) {
  constexpr std::size_t telling_size = 16;
  std::vector<std::string> heads(1);
  alphabet.read_each(pattern, [&](const Alphabet::Reading& next) {
    std::span<const std::string> spellings = alphabet.spellings(next.letter);
    if (spellings.size() > 1 && spellings[1].size() == 1 &&
        ascii_lower(bytes_of(spellings[0])[0]) == bytes_of(spellings[1])[0]) {
      spellings = spellings.subspan(1);
    }
    const std::size_t count = heads.size();
    if (count * spellings.size() > limit && !heads[0].empty()) return false;
    for (const std::string& spelling : spellings.subspan(1)) {
      for (std::size_t i = 0; i < count; ++i) heads.push_back(heads[i] + spelling);
    }
    for (std::size_t i = 0; i < count; ++i) heads[i] += spellings[0];
    return heads[0].size() < telling_size;
  });
  return heads;
}

ByteList heads_of(const ByteList& patterns, const Alphabet& alphabet) {
  // 64 spellings are four to six letters of Cyrillic or Greek. A long list gets fewer for each.
  constexpr std::size_t budget = std::size_t{1} << 18;
  const std::size_t limit = std::clamp<std::size_t>(budget / (patterns.size() + 1), 8, 64);
  ByteList heads;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    for (const std::string& head : heads_of(patterns[i], alphabet, limit)) heads.push_back(head);
  }
  return heads;
}

}  // namespace

CharacterSkip::CharacterSkip(const ByteList& patterns, const Alphabet& alphabet) {
  const auto choose_kernel = active_kernels().letter_kernel;
  if (choose_kernel != nullptr) probes = LetterProbes::choose(patterns, alphabet);
  const Case letter_case = alphabet.matching().letter_case;
  if (probes) {
    for (std::size_t level = 0; level < kernel_at_level.size(); ++level) {
      kernel_at_level[level] = choose_kernel(*probes, level);
    }
  } else if (letter_case != Case::unicode_insensitive || alphabet.has_only_ascii_case()) {
    heads.emplace(patterns, letter_case != Case::sensitive);
  } else {
    heads.emplace(heads_of(patterns, alphabet), true);
  }
}

CharacterCandidates::CharacterCandidates(const CharacterSkip& skip, std::string_view text,
                                         std::size_t start, Ending ending) noexcept
    : skip_(skip), text_(text), open_from_(text.size()), probed_to_(start) {
  if (skip.heads) queue_.emplace(*skip.heads, text, start);
  if (!skip.probes) return;
  level_ = skip.probes->first_level;
  if (ending == Ending::chunk) open_from_ -= std::min(text.size(), skip.probes->reach);
}

std::size_t CharacterCandidates::next(std::size_t from, std::size_t matches) {
  if (queue_) {
    while (queue_->front() < from) queue_->pop();
    return queue_->front();
  }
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
