// One pattern, compiled once.
#pragma once

#include <pawl/detail/export.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <pawl/bytes.hpp>
#include <pawl/character_rules.hpp>
#include <pawl/detail/cursor.hpp>
#include <pawl/detail/match_range.hpp>
#include <pawl/match.hpp>
#include <pawl/options.hpp>
#include <span>
#include <string_view>
#include <utility>

namespace pawl {
namespace detail {
struct Access;
class Engine;
}  // namespace detail

/// Owns its bytes. Immutable, cheap to copy and shareable between threads.
/// Searches are O(n + matches) on any text. They do not allocate, except to fold the text for a
/// long pattern (docs/api.md).
class PAWL_EXPORT Pattern {
  using Offsets = detail::MatchRange<Pattern, detail::Engine, std::size_t>;

 public:
  /// Throws std::length_error past 256 MiB. An empty pattern is found at every offset, 0 to n;
  /// with Unicode options only between characters, and with whole words only at word boundaries.
  explicit Pattern(Bytes pattern, Case letter_case = Case::sensitive,
                   Boundary boundary = Boundary::none, const CharacterRules& rules = {});
  Pattern(Bytes pattern, const Options& options);

  // Moving copies, so no Pattern is ever left unusable.
  Pattern(const Pattern&) = default;
  Pattern& operator=(const Pattern&) = default;
  ~Pattern() = default;

  /// The offset of the first occurrence that starts at or after `from`, or npos.
  [[nodiscard]] std::size_t find(Bytes text, std::size_t from = 0) const noexcept;

  /// The same occurrence with its length, which options that fold the text may change.
  [[nodiscard]] std::optional<Match> find_match(Bytes text, std::size_t from = 0) const noexcept;

  /// The offset of the last occurrence, or npos.
  [[nodiscard]] std::size_t rfind(Bytes text) const noexcept;

  [[nodiscard]] bool contains(Bytes text) const noexcept { return find(text) != npos; }

  [[nodiscard]] std::size_t count(Bytes text, Overlap overlap = Overlap::yes) const noexcept;

  /// A lazy forward range of offsets. It keeps the pattern alive; `text` must outlive it.
  [[nodiscard]] Offsets find_all(Bytes text, Overlap overlap = Overlap::yes) const {
    return {compiled_, text.view(), overlap};
  }

  /// The range takes over a temporary string or vector.
  template <detail::OwningTemporary Text>
  [[nodiscard]] Offsets find_all(Text&& text, Overlap overlap = Overlap::yes) const {
    return {compiled_, std::make_shared<const Text>(std::forward<Text>(text)), overlap};
  }

  /// No match covers more bytes of text than this.
  [[nodiscard]] std::size_t max_match_length() const noexcept;

  /// The bytes of memory that the compiled pattern holds. Copies share them.
  [[nodiscard]] std::size_t memory_usage() const noexcept;

 private:
  friend detail::Access;
  friend Offsets;

  static std::size_t fetch(const detail::Engine& compiled, std::string_view text, Overlap overlap,
                           detail::Cursor& cursor, std::span<std::size_t> room);

  std::shared_ptr<const detail::Engine> compiled_;
};

}  // namespace pawl
