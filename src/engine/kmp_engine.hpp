// The engine for one pattern of plain bytes, which is the KMP kernels and nothing else.
#pragma once

#include "engine/engine.hpp"
#include "kmp/compiled_pattern.hpp"

namespace pawl::detail {

class KmpEngine final : public Engine {
 public:
  /// Requires that the pattern is not empty. `fold` equates the cases of ASCII's letters.
  KmpEngine(std::string_view pattern, bool fold, const Options& chosen);

  void search(std::string_view text, std::size_t from, Report report, Sink sink) const override;
  [[nodiscard]] std::optional<Match> first(std::string_view text, std::size_t from,
                                           Report report) const noexcept override;
  std::size_t fetch(std::string_view text, Overlap overlap, Cursor& cursor,
                    std::span<Match> room) const override;
  [[nodiscard]] std::size_t find(std::string_view text, std::size_t from) const noexcept override;
  [[nodiscard]] std::size_t rfind(std::string_view text) const noexcept override;
  std::size_t fetch_offsets(std::string_view text, Overlap overlap, Cursor& cursor,
                            std::span<std::size_t> room) const override;
  [[nodiscard]] std::size_t count(std::string_view text, Overlap overlap) const noexcept override;
  [[nodiscard]] std::unique_ptr<ChunkSearch> start_stream(Report report) const override;
  [[nodiscard]] std::size_t memory_usage() const noexcept override;

 private:
  CompiledPattern pattern_;
};

}  // namespace pawl::detail
