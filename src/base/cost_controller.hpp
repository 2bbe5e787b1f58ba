// Decides whether a prefilter pays on the text at hand.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/tuning.hpp"

namespace pawl::detail {

/// Compares what a prefilter has cost with what the alternative would have cost on the same text.
/// The prefilter may lose a bounded amount, and is then changed, or paused for a long stretch. So
/// the search as a whole is linear, whatever one candidate costs.
class CostController {
 public:
  void charge(std::uint64_t cost) noexcept { account(cost, 0); }
  void credit(std::uint64_t saved) noexcept { account(0, saved); }

  /// Only a bounded gain is remembered, so a change in the text is soon noticed.
  void account(std::uint64_t cost, std::uint64_t saved) noexcept {
    const auto loss = loss_ + static_cast<std::int64_t>(cost - saved);
    loss_ = static_cast<std::int32_t>(std::clamp<std::int64_t>(loss, -tuning::max_loss, 1 << 30));
  }

  [[nodiscard]] bool has_lost() const noexcept { return loss_ > tuning::max_loss; }

  void give_up() noexcept {
    loss_ = 0;
    pause(tuning::pause_bytes);
  }

  void pause(std::uint32_t bytes) noexcept { paused_for_ = bytes; }

  [[nodiscard]] bool is_paused() const noexcept { return paused_for_ != 0; }

  /// The linear search has read so many bytes.
  void pass(std::size_t bytes) noexcept {
    paused_for_ -= static_cast<std::uint32_t>(std::min<std::size_t>(paused_for_, bytes));
  }

 private:
  std::int32_t loss_ = 0;
  std::uint32_t paused_for_ = 0;
};

}  // namespace pawl::detail
