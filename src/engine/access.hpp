// Lets the library, and nobody else, reach inside its public classes.
#pragma once

#include <new>
#include <pawl/detail/cursor.hpp>
#include <type_traits>
#include <utility>

namespace pawl::detail {

struct Access {
  template <class Patterns>
  static const auto& compiled(const Patterns& patterns) noexcept {
    return patterns.compiled_;
  }

  /// Made at the first call.
  template <class State>
  static State& state(Cursor& cursor) noexcept {
    static_assert(sizeof(State) <= sizeof cursor.state_ && std::is_trivially_copyable_v<State>);
    if (!std::exchange(cursor.has_state_, true)) return *new (cursor.state_.data()) State;
    return *std::launder(reinterpret_cast<State*>(cursor.state_.data()));
  }

  static void finish(Cursor& cursor) noexcept { cursor.is_finished_ = true; }

  /// Null if this cursor has none yet.
  template <class Cache>
  static Cache* cache(Cursor& cursor) noexcept {
    if (cursor.destroy_cache_ == nullptr) return nullptr;
    return std::launder(reinterpret_cast<Cache*>(cursor.cache_.data()));
  }

  template <class Cache, class... Arguments>
  static Cache& make_cache(Cursor& cursor, Arguments&&... arguments) {
    static_assert(sizeof(Cache) <= sizeof cursor.cache_ && alignof(Cache) <= alignof(Cursor));
    auto* const made = new (cursor.cache_.data()) Cache(std::forward<Arguments>(arguments)...);
    cursor.destroy_cache_ = [](void* own) { static_cast<Cache*>(own)->~Cache(); };
    return *made;
  }
};

}  // namespace pawl::detail
