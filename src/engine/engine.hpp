// What a Pattern or PatternSet compiles to. compile.cpp is the one place that chooses among them.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/cursor.hpp>
#include <pawl/options.hpp>
#include <span>
#include <string_view>

#include "engine/scanner.hpp"
#include "set/byte_matcher.hpp"

namespace pawl::detail {

/// Immutable, and shared between threads. Its searches are of a text that nothing follows.
class Engine {
 public:
  Engine(ByteList given, const Options& chosen) : patterns(std::move(given)), options(chosen) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Reports the matches from `from` on, which is at most the size of the text. The sink must not
  /// search with this engine, so a caller's own callback goes through fetch().
  virtual void search(std::string_view text, std::size_t from, Report report, Sink sink) const = 0;

  /// The leftmost-longest match from `from` on. With Report::all, any match will do.
  [[nodiscard]] virtual std::optional<Match> first(std::string_view text, std::size_t from,
                                                   Report report) const noexcept = 0;

  /// Stores the next matches in `room` and returns how many; 0 only at the end of the text.
  virtual std::size_t fetch(std::string_view text, Overlap overlap, Cursor& cursor,
                            std::span<Match> room) const = 0;

  /// For a Pattern, which has no use for more than offsets.
  [[nodiscard]] virtual std::size_t find(std::string_view text, std::size_t from) const noexcept;
  [[nodiscard]] virtual std::size_t rfind(std::string_view text) const noexcept;
  virtual std::size_t fetch_offsets(std::string_view text, Overlap overlap, Cursor& cursor,
                                    std::span<std::size_t> room) const;

  [[nodiscard]] virtual std::size_t count(std::string_view text, Overlap overlap) const noexcept;

  /// A search over chunks, which must not outlive the engine.
  [[nodiscard]] virtual std::unique_ptr<ChunkSearch> start_stream(Report report) const = 0;

  /// Null if the engine has no use for one.
  [[nodiscard]] virtual const ByteMatcher* matcher() const noexcept { return nullptr; }

  [[nodiscard]] virtual std::size_t memory_usage() const noexcept = 0;

  /// How many patterns a match can name.
  [[nodiscard]] std::size_t size() const noexcept { return is_set ? patterns.size() : 1; }

  /// Throws std::invalid_argument for the empty pattern, which a stream or filter cannot take.
  void require_pattern() const;

  ByteList patterns;  ///< As given, and padded. A Pattern's engine may leave it empty.
  Options options;
  bool is_set = false;
  std::size_t max_match_length = 0;
};

}  // namespace pawl::detail
