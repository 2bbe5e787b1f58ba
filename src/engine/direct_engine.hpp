// The engine for text that needs no folding: a ByteMatcher reads the caller's own bytes.
#pragma once

#include <memory>

#include "engine/engine.hpp"

namespace pawl::detail {

class DirectEngine : public Engine {
 public:
  using Engine::Engine;

  /// Completes the engine. The matcher may refer to `patterns` or `compiled_patterns`.
  void adopt(std::unique_ptr<const ByteMatcher> matcher) noexcept;

  void search(std::string_view text, std::size_t from, Report report, Sink sink) const override;
  [[nodiscard]] std::optional<Match> first(std::string_view text, std::size_t from,
                                           Report report) const noexcept override;
  std::size_t fetch(std::string_view text, Overlap overlap, Cursor& cursor,
                    std::span<Match> room) const override;
  [[nodiscard]] std::unique_ptr<ChunkSearch> start_stream(Report report) const override;
  [[nodiscard]] const ByteMatcher* matcher() const noexcept final { return matcher_.get(); }
  [[nodiscard]] std::size_t memory_usage() const noexcept override;

  ByteList compiled_patterns;  ///< The bytes that are sought, if they differ from `patterns`.

 protected:
  std::size_t resume(std::string_view text, Overlap overlap, Progress& progress, Cursor& cursor,
                     std::span<Match> room) const;

 private:
  std::unique_ptr<const ByteMatcher> matcher_;
};

}  // namespace pawl::detail
