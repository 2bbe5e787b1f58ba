// Passes a caller's callback into the compiled library without copying it or allocating.
#pragma once

#include <functional>
#include <memory>
#include <pawl/match.hpp>
#include <string_view>
#include <type_traits>

namespace pawl::detail {

/// Refers to a callable that outlives it. Gives false when the callable returned `false`.
template <class Argument>
class Callback {
 public:
  template <class Function>
  static Callback to(Function& function) noexcept {
    constexpr bool fits = std::is_invocable_v<Function&, const Argument&>;
    static_assert(fits || !std::is_same_v<Argument, Match>,
                  "pawl: this callback must take a pawl::Match");
    static_assert(fits || std::is_same_v<Argument, Match>,
                  "pawl: this callback must take a std::string_view, not a std::string");
    if constexpr (!fits) {
      return Callback(nullptr, nullptr);  // Adds no errors to the one above.
    } else if constexpr (std::is_function_v<Function>) {
      return Callback(reinterpret_cast<void*>(&function), &call<Function>);
    } else {
      auto* const object = const_cast<std::remove_const_t<Function>*>(std::addressof(function));
      return Callback(static_cast<void*>(object), &call<Function>);
    }
  }

  bool operator()(const Argument& argument) const { return call_(function_, argument); }

 private:
  using Call = bool (*)(void*, const Argument&);

  Callback(void* function, Call caller) noexcept : function_(function), call_(caller) {}

  template <class Function>
  static bool call(void* erased, const Argument& argument) {
    Function& function = *reinterpret_cast<Function*>(erased);
    using Result = std::invoke_result_t<Function&, const Argument&>;
    if constexpr (std::is_same_v<std::remove_cvref_t<Result>, bool>) {
      return std::invoke(function, argument);
    } else {
      std::invoke(function, argument);
      return true;
    }
  }

  void* function_;
  Call call_;
};

using OnMatch = Callback<Match>;
using OnText = Callback<std::string_view>;

}  // namespace pawl::detail
