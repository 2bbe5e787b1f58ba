#include "characters/head_filter.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <string>
#include <vector>

#include "ascii.hpp"
#include "words.hpp"
#include "work.hpp"

namespace pawl::detail {
namespace {

using Blur = HeadFilter::Blur;

/// The ways to spell the start of a pattern, taking as many letters as give at most `limit`.
/// An ASCII letter is spelled in one case only, if it has both.
std::vector<std::string> heads_of(std::string_view pattern, const Alphabet& alphabet,
                                  std::size_t limit) {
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
    return heads[0].size() < HeadFilter::head_size;
  });
  return heads;
}

ByteList heads_of(const ByteList& patterns, const Alphabet& alphabet) {
  // A long list gets fewer spellings for each pattern.
  constexpr std::size_t budget = std::size_t{1} << 18;
  const std::size_t limit = std::clamp<std::size_t>(budget / (patterns.size() + 1), 8, 64);
  ByteList heads;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    for (const std::string& head : heads_of(patterns[i], alphabet, limit)) heads.push_back(head);
  }
  return heads;
}

/// Whether over a quarter of the patterns start with a letter of two cases outside ASCII.
bool has_many_spellings(const ByteList& patterns, const Alphabet& alphabet) {
  std::size_t cased = 0;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const auto spellings = alphabet.spellings(alphabet.read(patterns[i], 0).letter);
    if (spellings.size() > 1 && spellings[0].size() > 1) ++cased;
  }
  return 4 * cased > patterns.size();
}

std::optional<Blur> blur_for(const ByteList& patterns, const Alphabet& alphabet) {
  if (!has_many_spellings(patterns, alphabet)) return std::nullopt;
  Blur blur;
  std::iota(blur.begin(), blur.end(), std::uint16_t{0});
  Blur flags{};
  for (Letter letter = first_letter; letter < alphabet.letter_limit(); ++letter) {
    const std::string& first = alphabet.spellings(letter).front();
    for (const std::string& spelling : alphabet.spellings(letter).subspan(1)) {
      if (spelling.size() != first.size()) flags[bytes_of(spelling)[0]] = HeadFilter::leads_long;
      for (std::size_t i = 0; spelling.size() == first.size() && i < first.size(); ++i) {
        const std::uint16_t from = blur[bytes_of(spelling)[i]];
        const std::uint16_t to = blur[bytes_of(first)[i]];
        if (from != to) std::ranges::replace(blur, from, to);
      }
    }
  }
  for (std::size_t byte = 0; byte < blur.size(); ++byte) blur[byte] |= flags[byte];
  return blur;
}

ByteList blurred_heads(const ByteList& patterns, const Alphabet& alphabet, const Blur& blur) {
  ByteList heads;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    std::string head;
    alphabet.read_each(patterns[i], [&](const Alphabet::Reading& next) {
      for (const char byte : alphabet.spellings(next.letter).front()) {
        head += static_cast<char>(blur[static_cast<std::uint8_t>(byte)]);
      }
      return head.size() < HeadFilter::head_size;
    });
    heads.push_back(head);
  }
  return heads;
}

SetFilter filter_for(const ByteList& patterns, const Alphabet& alphabet,
                     const std::optional<Blur>& blur) {
  if (blur) return {blurred_heads(patterns, alphabet, *blur), false};
  const Case letter_case = alphabet.matching().letter_case;
  if (letter_case != Case::unicode_insensitive || alphabet.has_only_ascii_case()) {
    return {patterns, letter_case != Case::sensitive};
  }
  return {heads_of(patterns, alphabet), true};
}

}  // namespace

HeadFilter::HeadFilter(const ByteList& patterns, const Alphabet& alphabet)
    : blur(blur_for(patterns, alphabet)), filter(filter_for(patterns, alphabet, blur)) {}

HeadCandidates::HeadCandidates(const HeadFilter& heads, const Alphabet& alphabet,
                               std::string_view text, std::size_t start) noexcept
    : heads_(heads), alphabet_(alphabet), text_(text) {
  if (heads.blur) return;
  piece_end_ = text.size();
  queue_.emplace(heads.filter, text, start);
}

std::size_t HeadCandidates::next(std::size_t from) {
  for (; from < text_.size(); from = piece_end_) {
    if (heads_.blur && from >= piece_end_) blur_piece(*heads_.blur, from);
    if (!queue_) return from;
    while (piece_start_ + queue_->front() < from) queue_->pop();
    const std::size_t candidate = piece_start_ + queue_->front();
    if (candidate < piece_end_) return candidate;
  }
  return from;
}

/// Takes in the first byte of every letter of a head that starts in the piece.
void HeadCandidates::blur_piece(const Blur& blur, std::size_t start) noexcept {
  piece_size_ = std::min(2 * piece_size_, blurred_.size());
  const std::string_view piece = text_.substr(start, piece_size_);
  count_work(piece.size() / 8);
  piece_start_ = start;
  piece_end_ = start + piece.size();
  if (piece_end_ != text_.size()) piece_end_ -= HeadFilter::head_size;

  const std::uint8_t* const bytes = bytes_of(piece);
  unsigned flags = 0;
  for (std::size_t i = 0; i < piece.size(); ++i) {
    const std::uint16_t entry = blur[bytes[i]];
    blurred_[i] = static_cast<char>(entry);
    flags |= entry;
  }
  queue_.reset();
  for (std::size_t i = 0; flags >= HeadFilter::leads_long && i < piece.size(); ++i) {
    if (blur[bytes[i]] < HeadFilter::leads_long) continue;
    const Alphabet::Reading found = alphabet_.read(text_, start + i);
    if (found.letter != no_letter && found.size != alphabet_.spellings(found.letter)[0].size())
      return;
  }
  queue_.emplace(heads_.filter, std::string_view(blurred_.data(), piece.size()), 0);
}

}  // namespace pawl::detail
