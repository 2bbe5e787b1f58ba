// The engine for the empty pattern, which occurs wherever a match may both start and end.
#pragma once

#include <utility>

#include "engine/access.hpp"
#include "engine/engine.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

class EmptyEngine final : public Engine {
 public:
  /// With `by_character`, it never occurs inside one.
  EmptyEngine(const Options& chosen, Boundaries boundaries, bool by_character)
      : Engine({}, chosen), boundaries_(std::move(boundaries)), by_character_(by_character) {}

  void search(std::string_view text, std::size_t from, Report /*report*/,
              Sink sink) const override {
    sink.visit([&](auto& take) { report_from(text, from, take); });
  }

  [[nodiscard]] std::optional<Match> first(std::string_view text, std::size_t from,
                                           Report /*report*/) const noexcept override {
    Match match{};
    MatchStore store = {&match, &match, &match + 1};
    report_from(text, from, store);
    return store.next == store.first ? std::nullopt : std::optional(match);
  }

  std::size_t fetch(std::string_view text, Overlap /*overlap*/, Cursor& cursor,
                    std::span<Match> room) const override {
    MatchStore store = {room.data(), room.data(), room.data() + room.size()};
    report_from(text, Access::state<Progress>(cursor).from, store);
    return static_cast<std::size_t>(store.next - store.first);
  }

  [[nodiscard]] std::size_t count(std::string_view text, Overlap overlap) const noexcept override {
    return by_character_ || boundaries_.has_any() ? Engine::count(text, overlap) : text.size() + 1;
  }

  /// Never called: see require_pattern().
  [[nodiscard]] std::unique_ptr<ChunkSearch> start_stream(Report /*report*/) const override {
    return nullptr;
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept override { return sizeof *this; }

 private:
  template <class Offset, class Take>
  void report_from(std::string_view text, Offset& next, Take& take) const {
    while (next <= text.size()) {
      const auto at = static_cast<std::size_t>(next++);
      if (by_character_ && at < text.size() && unicode::character_start(text, at) != at) continue;
      if (boundaries_.allows(text, at) != (Boundaries::start | Boundaries::end)) continue;
      if (!take(Match{at, 0, 0})) return;
    }
  }

  Boundaries boundaries_;
  bool by_character_;
};

}  // namespace pawl::detail
