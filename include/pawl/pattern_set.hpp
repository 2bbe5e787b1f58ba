// Many patterns, compiled once and searched in one pass.
#pragma once

#include <pawl/detail/export.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <pawl/bytes.hpp>
#include <pawl/character_rules.hpp>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/cursor.hpp>
#include <pawl/detail/match_range.hpp>
#include <pawl/match.hpp>
#include <pawl/options.hpp>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace pawl {
namespace detail {
struct Access;
class Engine;
}  // namespace detail

/// Immutable, cheap to copy and shareable between threads. Searches are O(n + matches).
/// Equal patterns report the lowest index, once. An empty set matches nothing.
class PAWL_EXPORT PatternSet {
  using Matches = detail::MatchRange<PatternSet, detail::Engine, Match>;

 public:
  /// The empty set.
  PatternSet() : PatternSet(std::initializer_list<Bytes>()) {}

  /// Throws std::invalid_argument for an empty pattern, and std::length_error for a pattern over
  /// 256 MiB or a set over 1 GiB.
  template <detail::RangeOfBytes Range>
  PatternSet(Range&& patterns, const Options& options)
      : compiled_(compile(detail::ByteList::copy_of(patterns), options)) {}

  PatternSet(std::initializer_list<Bytes> patterns, const Options& options)
      : compiled_(compile(detail::ByteList::copy_of(patterns), options)) {}

  template <detail::RangeOfBytes Range>
  explicit PatternSet(Range&& patterns, Case letter_case = Case::sensitive,
                      Boundary boundary = Boundary::none, const CharacterRules& rules = {})
      : PatternSet(patterns, Options{letter_case, boundary, rules}) {}

  PatternSet(std::initializer_list<Bytes> patterns, Case letter_case = Case::sensitive,
             Boundary boundary = Boundary::none, const CharacterRules& rules = {})
      : PatternSet(patterns, Options{letter_case, boundary, rules}) {}

  /// Compiles signatures such as "48 8b ?? 4?", where `?` is any hex digit and a lone `?` any byte.
  /// One with a wildcard has at most 256 bytes, and one fixed digit at least. Different signatures
  /// that match one place are all reported; without overlaps the longest wins, then the lowest
  /// index. Throws std::invalid_argument, naming the signature and the fault.
  template <detail::RangeOfBytes Range>
  [[nodiscard]] static PatternSet from_hex(Range&& signatures) {
    return compile_hex(detail::ByteList::copy_of(signatures));
  }
  [[nodiscard]] static PatternSet from_hex(std::initializer_list<Bytes> signatures) {
    return compile_hex(detail::ByteList::copy_of(signatures));
  }

  // Moving copies, so no PatternSet is ever left unusable.
  PatternSet(const PatternSet&) = default;
  PatternSet& operator=(const PatternSet&) = default;
  ~PatternSet() = default;

  /// The leftmost, then longest, occurrence that starts at or after `from`.
  [[nodiscard]] std::optional<Match> find(Bytes text, std::size_t from = 0) const noexcept;

  [[nodiscard]] bool contains(Bytes text) const noexcept;

  [[nodiscard]] std::size_t count(Bytes text, Overlap overlap = Overlap::yes) const noexcept;

  /// One count for each pattern, in list order. Equal patterns each get it. Takes O(n + the size of
  /// the set), however many occurrences there are. For many texts or a stream, use Tally.
  [[nodiscard]] std::vector<std::uint64_t> tally(Bytes text, Overlap overlap = Overlap::yes) const;

  /// A lazy forward range of Match. Overlapping ones are ordered by end offset, the longer first.
  /// It keeps the set alive; `text` must outlive it.
  [[nodiscard]] Matches find_all(Bytes text, Overlap overlap = Overlap::yes) const {
    return {compiled_, text.view(), overlap};
  }

  /// The range takes over a temporary string or vector.
  template <detail::OwningTemporary Text>
  [[nodiscard]] Matches find_all(Text&& text, Overlap overlap = Overlap::yes) const {
    return {compiled_, std::make_shared<const Text>(std::forward<Text>(text)), overlap};
  }

  [[nodiscard]] std::size_t size() const noexcept;

  /// The pattern or signature as it was given. Requires index < size().
  [[nodiscard]] std::string_view operator[](std::size_t index) const noexcept;

  /// The index that matches of this pattern report: the lowest of the patterns that equal it under
  /// the options. Requires index < size().
  [[nodiscard]] std::size_t first_equal(std::size_t index) const noexcept;

  /// No match covers more bytes of text than this.
  [[nodiscard]] std::size_t max_match_length() const noexcept;

  /// The bytes of memory that the compiled set holds, its patterns included. Copies share them.
  [[nodiscard]] std::size_t memory_usage() const noexcept;

 private:
  friend detail::Access;
  friend Matches;

  struct Adopt {};
  PatternSet(Adopt /*tag*/, std::shared_ptr<const detail::Engine> compiled)
      : compiled_(std::move(compiled)) {}

  static std::shared_ptr<const detail::Engine> compile(detail::ByteList patterns,
                                                       const Options& options);
  static PatternSet compile_hex(detail::ByteList signatures);
  static std::size_t fetch(const detail::Engine& compiled, std::string_view text, Overlap overlap,
                           detail::Cursor& cursor, std::span<Match> room);

  std::shared_ptr<const detail::Engine> compiled_;
};

}  // namespace pawl
