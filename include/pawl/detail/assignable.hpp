// Makes a predicate assignable; a lambda that captures is not.
#pragma once

#include <optional>
#include <pawl/detail/standard.hpp>
#include <type_traits>
#include <utility>

namespace pawl::detail {

template <class Function>
class Rebuilt {
 public:
  constexpr explicit Rebuilt(Function function) : function_(std::move(function)) {}
  constexpr Rebuilt(const Rebuilt&) = default;
  constexpr Rebuilt(Rebuilt&&) noexcept(std::is_nothrow_move_constructible_v<Function>) = default;
  ~Rebuilt() = default;

  constexpr Rebuilt& operator=(const Rebuilt& other) {
    if (this != &other) function_.emplace(*other.function_);
    return *this;
  }
  constexpr Rebuilt& operator=(Rebuilt&& other) noexcept(
      std::is_nothrow_move_constructible_v<Function>) {
    if (this != &other) function_.emplace(std::move(*other.function_));
    return *this;
  }

  template <class A, class B>
  constexpr bool operator()(const A& a, const B& b) const {
    return (*function_)(a, b);
  }
  template <class A, class B>
  constexpr bool operator()(const A& a, const B& b) {
    return (*function_)(a, b);
  }

 private:
  std::optional<Function> function_;
};

template <class Function>
using Assignable =
    std::conditional_t<std::is_copy_assignable_v<Function>, Function, Rebuilt<Function>>;

}  // namespace pawl::detail
