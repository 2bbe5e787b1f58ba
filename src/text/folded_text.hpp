// Folds a text, piece by piece, into a window that the byte engines search.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "text/folding.hpp"
#include "text/offset_map.hpp"
#include "text/window.hpp"

namespace pawl::detail {

/// The result does not depend on how the text is cut: a character that is cut, and a unit that
/// further combining marks could join, wait outside the window until more text has decided them.
/// Positions count bytes of folded text, and offsets count bytes of the text as given.
class FoldedText {
 public:
  /// Where runs are limited, no folded pattern holds this byte, so it ends every match in progress.
  static constexpr char barrier = '\xff';

  /// The most decomposed characters in one unit. A few marks decompose into two or three.
  static constexpr std::size_t max_unit = 640;

  /// Bytes and anchors that reading one more character may take.
  static constexpr std::size_t reserved_bytes = 4 * (max_unit + 2 * unicode::max_decomposition);
  static constexpr std::size_t reserved_anchors = 24;

  struct Storage {
    std::span<char> bytes;  ///< Window::padding more can be read.
    std::span<OffsetMap::Anchor> anchors;
  };

  /// All that append() changes, but for adding to the window.
  struct State {
    State() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the unit.
    State(const State& other) noexcept { *this = other; }
    State& operator=(const State& other) noexcept {
      if (this == &other) return *this;
      counts = other.counts;
      std::copy_n(other.unit.begin(), counts.unit_size, unit.begin());
      return *this;
    }
    ~State() = default;

    struct Counts {
      std::uint64_t offset = 0;      ///< Of the next character.
      std::uint64_t unit_start = 0;  ///< Of the open unit.
      std::uint32_t unit_size = 0;   ///< 0 if no unit is open.
      std::uint32_t unit_gap = 0;    ///< Bytes skipped before the open unit.
      std::uint32_t gap = 0;         ///< Bytes skipped since the last unit, open or not.
      std::uint32_t gap_run = 0;     ///< The same in characters.
      std::uint32_t run = 0;         ///< Characters that have joined the last unit.
      std::uint8_t cut_size = 0;
      std::array<char, 3> cut{};
    } counts;
    std::array<char32_t, max_unit> unit;  ///< Decomposed.
  };

  struct Checkpoint {
    State state;
    std::uint64_t position;
  };

  /// With `limits_runs` off, as for a pattern, any number of skipped characters or spaces may be in
  /// a row.
  FoldedText(const Folding& folding, Storage storage, bool limits_runs = true) noexcept;

  /// Makes this a copy of `other`, in its own storage.
  void assign(const FoldedText& other) noexcept;

  /// Starts afresh at position 0, with the text that has this offset.
  void restart(std::uint64_t offset) noexcept;

  /// Folds about `most` bytes, or what fits, and returns how many. `last` tells that nothing
  /// follows `text`; the end is then dealt with once all of it has been folded.
  std::size_t append(std::string_view text, std::size_t most, bool last) noexcept;

  /// Drops what lies before a position, if that is needed to fold `wanted` more bytes.
  void make_room(std::uint64_t keep_from, std::size_t wanted) noexcept;

  [[nodiscard]] std::string_view bytes() const noexcept { return {bytes_.data(), size_}; }
  [[nodiscard]] std::uint64_t base() const noexcept { return base_; }

  /// For a search that has no use for what lies before `from`.
  [[nodiscard]] Window window(std::uint64_t from, bool more) const noexcept {
    return {bytes(), base_, more, true,
            last_inside_unit_ >= std::max<std::uint64_t>(from, 1) ? &map_ : nullptr};
  }

  /// The offset of what folds to this position. At the end of the window, that is the first byte
  /// that has yet to be folded.
  [[nodiscard]] std::uint64_t start_at(std::uint64_t position) const noexcept {
    if (position < base_ + size_) return map_.start_at(static_cast<std::size_t>(position - base_));
    return now_.counts.unit_size != 0 ? now_.counts.unit_start : now_.counts.offset;
  }

  [[nodiscard]] std::uint64_t end_at(std::uint64_t position) const noexcept {
    return map_.end_at(static_cast<std::size_t>(position - base_));
  }

  /// A match in the window, at the text's own offsets.
  [[nodiscard]] Match unfolded(const Match& match) const noexcept {
    const auto at = static_cast<std::size_t>(match.offset - base_);
    const auto [start, end] = map_.bounds(at, at + match.length);
    return {start, static_cast<std::size_t>(end - start), match.pattern};
  }

  /// The first position from here on that lies between two units.
  [[nodiscard]] std::uint64_t unit_end(std::uint64_t position) const noexcept;

  [[nodiscard]] Checkpoint checkpoint() const noexcept { return {now_, base_ + size_}; }
  void go_back(const Checkpoint& checkpoint) noexcept;

  /// Forgets all text after the unit that ends at this position.
  void go_back(std::uint64_t position) noexcept;

  /// Where to restart so that the text from `at` on folds as it would from the start.
  static std::size_t context_start(const Folding& folding, std::string_view text,
                                   std::size_t at) noexcept;

 private:
  using Kind = Folding::Kind;

  [[nodiscard]] bool has_room() const noexcept {
    return size_ + reserved_bytes < bytes_.size() && map_.room() > reserved_anchors;
  }
  [[nodiscard]] bool is_settled() const noexcept;
  [[nodiscard]] bool ends_in_space() const noexcept;

  std::size_t complete_cut(std::string_view text, bool last) noexcept;
  std::size_t fold_piece(std::string_view text, std::size_t size) noexcept;
  std::size_t fold_changes(std::string_view text, std::size_t size,
                           std::span<const std::uint16_t> starts) noexcept;
  std::size_t fold_in_bulk(std::string_view text, std::size_t size, std::size_t& at,
                           std::span<const std::uint16_t> starts) noexcept;
  void pad() noexcept;
  void read(char32_t code, std::size_t size) noexcept;
  void read_skipped(std::size_t size) noexcept;
  void read_space(std::size_t size) noexcept;
  void read_complex(char32_t code, std::size_t size) noexcept;
  void write(char32_t code) noexcept;
  void begin_unit(std::uint64_t start, std::uint32_t gap) noexcept;
  void end_unit(std::uint64_t end) noexcept;
  void reopen_unit() noexcept;
  void close_unit() noexcept;
  void write_unit() noexcept;
  void break_match() noexcept;

  const Folding& folding_;
  std::span<char> bytes_;
  OffsetMap map_;
  std::size_t max_run_;
  std::size_t size_ = 0;
  std::uint64_t base_ = 0;
  std::uint64_t last_inside_unit_ = 0;  // 0 if no position is inside one.

  // Combining marks cannot join a unit that ends at or before `sealed_`. The last unit that was not
  // copied as it is lies from `changed_start_` to `changed_end_`, and came from `changed_code_`.
  std::size_t sealed_ = 0;
  std::size_t changed_start_ = 0;
  std::size_t changed_end_ = 0;
  char32_t changed_code_ = 0;
  State now_;
};

inline bool FoldedText::ends_in_space() const noexcept {
  return folding_.any_space() && size_ != 0 && bytes_[size_ - 1] == ' ';
}

/// Whether the next character may simply be copied, if folding does not change it.
inline bool FoldedText::is_settled() const noexcept {
  return (now_.counts.unit_size | now_.counts.gap | now_.counts.run) == 0 && !ends_in_space();
}

inline void FoldedText::begin_unit(std::uint64_t start, std::uint32_t gap) noexcept {
  if (gap == 0) return;
  map_.set({static_cast<std::uint32_t>(size_), static_cast<std::uint16_t>(gap), false, start});
}

inline void FoldedText::end_unit(std::uint64_t end) noexcept {
  map_.set({static_cast<std::uint32_t>(size_), 0, false, end});
}

}  // namespace pawl::detail
