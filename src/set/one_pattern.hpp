// One pattern with boundaries, or in folded text: KMP finds every occurrence, and each is then
// tested in O(1). There are at most n of them, so this is linear and needs no automaton.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "kmp/compiled_pattern.hpp"
#include "set/byte_matcher.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

class OnePattern final : public ByteMatcher {
 public:
  OnePattern(std::string_view pattern, bool fold, Boundaries boundaries);

  bool scan(const Window& window, Report report, Progress& progress, Lookahead& ahead,
            Sink sink) const override;
  [[nodiscard]] std::uint64_t earliest(const Progress& progress) const noexcept override;
  [[nodiscard]] std::uint64_t settle(const Window& window, Report report,
                                     Progress& progress) const noexcept override;
  [[nodiscard]] std::size_t memory_usage() const noexcept override;

 private:
  template <class Take>
  bool search(const Window& window, Report report, Progress& progress, Take& take) const;
  [[nodiscard]] bool allows(const Window& window, std::uint64_t offset,
                            unsigned what) const noexcept;

  CompiledPattern pattern_;
  Boundaries boundaries_;
  std::vector<std::int32_t> borders_;  // Knuth's table leaves some out, and settle() needs all.
};

}  // namespace pawl::detail
