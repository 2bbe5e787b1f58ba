// Many patterns, compiled once and searched in one pass.
#pragma once

#include <pawl/detail/export.h>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <pawl/bytes.hpp>
#include <pawl/character_rules.hpp>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/character_cursor.hpp>
#include <pawl/detail/cursor.hpp>
#include <pawl/detail/match_range.hpp>
#include <pawl/match.hpp>
#include <span>
#include <string_view>
#include <utility>

namespace pawl {
namespace detail {
struct Access;
struct CompiledSet;
}  // namespace detail

/// Immutable, cheap to copy and shareable between threads. Searches are O(n + matches).
/// Equal patterns report the lowest index, once. An empty set matches nothing.
class PAWL_EXPORT PatternSet {
  using Cursor = detail::RangeCursor<detail::SetCursor>;
  using Matches = detail::MatchRange<PatternSet, detail::CompiledSet, Cursor, Match>;

 public:
  /// Throws std::invalid_argument for an empty pattern, and std::length_error for a pattern over
  /// 256 MiB or a set over 1 GiB.
  template <detail::RangeOfBytes Range>
  explicit PatternSet(Range&& patterns, Case letter_case = Case::sensitive,
                      Boundary boundary = Boundary::none, const CharacterRules& rules = {})
      : compiled_(compile(detail::ByteList::copy_of(patterns), letter_case, boundary, rules)) {}

  PatternSet(std::initializer_list<Bytes> patterns, Case letter_case = Case::sensitive,
             Boundary boundary = Boundary::none, const CharacterRules& rules = {})
      : compiled_(compile(detail::ByteList::copy_of(patterns), letter_case, boundary, rules)) {}

  // Moving copies, so no PatternSet is ever left unusable.
  PatternSet(const PatternSet&) = default;
  PatternSet& operator=(const PatternSet&) = default;
  ~PatternSet() = default;

  /// The leftmost, then longest, occurrence that starts at or after `from`.
  [[nodiscard]] std::optional<Match> find(Bytes text, std::size_t from = 0) const noexcept;

  [[nodiscard]] bool contains(Bytes text) const noexcept;

  [[nodiscard]] std::size_t count(Bytes text, Overlap overlap = Overlap::yes) const noexcept;

  /// A lazy forward range of Match. Overlapping ones come by their end, the longer first.
  /// It keeps the set alive; `text` must outlive it.
  [[nodiscard]] Matches find_all(Bytes text, Overlap overlap = Overlap::yes) const {
    return {compiled_, text.view(), overlap};
  }

  /// The range takes over a temporary string or vector.
  template <detail::OwningTemporary Text>
  [[nodiscard]] Matches find_all(Text&& text, Overlap overlap = Overlap::yes) const {
    return {compiled_, std::make_shared<const Text>(std::forward<Text>(text)), overlap};
  }

 private:
  friend detail::Access;
  friend Matches;

  static std::shared_ptr<const detail::CompiledSet> compile(const detail::ByteList& patterns,
                                                            Case letter_case, Boundary boundary,
                                                            const CharacterRules& rules);
  static std::size_t fetch(const detail::CompiledSet& compiled, std::string_view text,
                           Overlap overlap, Cursor& cursor, std::span<Match> room);

  std::shared_ptr<const detail::CompiledSet> compiled_;
};

}  // namespace pawl
