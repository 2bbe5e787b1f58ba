// Where the search of a find_all iterator stands, in storage that only the library can read.
#pragma once

#include <array>
#include <cstddef>
#include <pawl/detail/standard.hpp>

namespace pawl::detail {

/// The sizes leave room to spare, so that tuning the engines does not change the ABI.
class Cursor {
 public:
  Cursor() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the storage.
  Cursor(const Cursor& other) noexcept { *this = other; }
  Cursor& operator=(const Cursor& other) noexcept {
    if (this == &other) return *this;
    drop_cache();
    is_finished_ = other.is_finished_;
    has_state_ = other.has_state_;
    if (has_state_) state_ = other.state_;
    return *this;
  }
  ~Cursor() { drop_cache(); }

  /// If so, there is no need to ask for more matches.
  [[nodiscard]] bool is_finished() const noexcept { return is_finished_; }

 private:
  friend struct Access;

  void drop_cache() noexcept {
    if (destroy_cache_ != nullptr) destroy_cache_(cache_.data());
    destroy_cache_ = nullptr;
  }

  bool is_finished_ = false;
  bool has_state_ = false;
  void (*destroy_cache_)(void*) = nullptr;  // Null while there is no cache.
  // The state is plain data, and enough to resume from.
  alignas(16) std::array<std::byte, 256> state_;
  // The cache is what the search has worked out about the text ahead. A copy starts without it.
  alignas(16) std::array<std::byte, 28672> cache_;
};

}  // namespace pawl::detail
