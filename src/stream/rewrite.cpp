// replace and redact on a whole text, which need none of a filter's set-up.
#include <array>
#include <cstring>
#include <pawl/rewrite.hpp>
#include <vector>

#include "engine/access.hpp"
#include "engine/engine.hpp"
#include "stream/replacements.hpp"

namespace pawl::detail {
namespace {

/// Appends many short pieces with less overhead than std::string does.
class Output {
 public:
  explicit Output(std::size_t expected) { bytes_.resize(expected + slack); }

  void append(std::string_view piece) {
    if (size_ + piece.size() > bytes_.size()) bytes_.resize(2 * (size_ + piece.size()));
    char* const to = &bytes_[size_];
    const std::size_t size = piece.size();
    size_ += size;
    if (size - 4 <= 12) {
      // Four words that overlap as they must, so that the size costs no branch.
      for (const std::size_t at :
           {std::size_t{0}, size / 8 * 4, size - 4 - size / 8 * 4, size - 4}) {
        std::memcpy(to + at, piece.data() + at, 4);
      }
    } else {
      piece.copy(to, size);
    }
  }

  /// `readable` bytes can be read at the start of the piece.
  void append(std::string_view piece, std::size_t readable) {
    if (piece.size() > slack || readable < slack || size_ + slack > bytes_.size())
      return append(piece);
    std::memcpy(&bytes_[size_], piece.data(), slack);
    size_ += piece.size();
  }

  std::string result() && {
    bytes_.resize(size_);
    return std::move(bytes_);
  }

 private:
  static constexpr std::size_t slack = 32;

  std::string bytes_;
  std::size_t size_ = 0;
};

/// Takes one replacement for all, or one for each pattern.
std::string replace_with(const Engine& engine, std::string_view text,
                         const StringsRef& replacements) {
  Cursor cursor;
  std::array<Match, 256> matches;
  std::size_t found = engine.fetch(text, Overlap::no, cursor, matches);
  if (found == 0) return std::string(text);
  Output output(text.size() + text.size() / 4);
  std::size_t copied = 0;
  for (; found != 0;
       found = cursor.is_finished() ? 0 : engine.fetch(text, Overlap::no, cursor, matches)) {
    for (const Match& match : std::span(matches).first(found)) {
      const auto start = static_cast<std::size_t>(match.offset);
      output.append({text.data() + copied, start - copied}, text.size() - copied);
      output.append(replacements.at(replacements.list, replacements.size == 1 ? 0 : match.pattern));
      copied = start + match.length;
    }
  }
  output.append(text.substr(copied));
  return std::move(output).result();
}

}  // namespace

Rewriter::Rewriter(const Pattern& pattern) : engine(*Access::compiled(pattern)) {
  engine.require_pattern();
}

Rewriter::Rewriter(const PatternSet& set) : engine(*Access::compiled(set)) {}

std::string Rewriter::replace(std::string_view text, std::string_view replacement) const {
  return replace_with(engine, text, StringsRef(std::array{replacement}));
}

std::string Rewriter::replace(std::string_view text, const StringsRef& replacements) const {
  require_one_each(replacements.size, engine);
  return replace_with(engine, text, replacements);
}

void Rewriter::each_leftmost(std::string_view text, OnMatch on_match) const {
  Cursor cursor;
  std::array<Match, 64> matches;
  while (const std::size_t found = engine.fetch(text, Overlap::no, cursor, matches)) {
    for (const Match& match : std::span(matches).first(found)) on_match(match);
  }
}

std::string Rewriter::redact(std::string_view text, std::string_view mask) const {
  const std::optional<Match> first = engine.first(text, 0, Report::leftmost);
  if (!first) return std::string(text);
  // The stretches to mask, disjoint and sorted. A long match can join several earlier ones.
  std::vector<std::pair<std::size_t, std::size_t>> masked;
  const auto cover = [&masked](const Match& match) {
    auto start = static_cast<std::size_t>(match.offset);
    const std::size_t end = start + match.length;
    for (; !masked.empty() && masked.back().second > start; masked.pop_back()) {
      start = std::min(start, masked.back().first);
    }
    masked.emplace_back(start, end);
  };
  const OnMatch on_match = OnMatch::to(cover);
  engine.search(text, static_cast<std::size_t>(first->offset), Report::cover, &on_match);

  std::string result;
  result.reserve(text.size());
  std::size_t copied = 0;
  for (const auto& [start, end] : masked) {
    result.append(text, copied, start - copied).append(mask);
    copied = end;
  }
  result.append(text, copied);
  return result;
}

}  // namespace pawl::detail
