// Decides whether a prefilter pays on the text at hand.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/tuning.hpp"

namespace pawl::detail {

/// Compares what a prefilter has cost with what the linear search would have cost on the same text.
/// The prefilter may lose a bounded amount, and is then paused for a long stretch. So the search as
/// a whole is linear, whatever one candidate costs.
class CostController {
 public:
  void charge(std::size_t cost) noexcept { debt_ += static_cast<std::int64_t>(cost); }

  void credit(std::uint64_t saved) noexcept {
    debt_ = std::max(debt_ - static_cast<std::int64_t>(saved), -tuning::debt_limit);
  }

  [[nodiscard]] bool is_overdrawn() const noexcept { return debt_ > tuning::debt_limit; }

  void give_up() noexcept {
    debt_ = 0;
    pause(tuning::pause_bytes);
  }

  void pause(std::uint32_t bytes) noexcept { paused_for_ = bytes; }

  [[nodiscard]] bool is_paused() const noexcept { return paused_for_ != 0; }

  /// The linear search has read so many bytes.
  void pass(std::size_t bytes) noexcept {
    paused_for_ -= static_cast<std::uint32_t>(std::min<std::size_t>(paused_for_, bytes));
  }

 private:
  std::int64_t debt_ = 0;
  std::uint32_t paused_for_ = 0;
};

}  // namespace pawl::detail
