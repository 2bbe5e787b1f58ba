// Hides a class's state in the compiled library while the class stays copyable.
#pragma once

#include <utility>

namespace pawl::detail {

/// Owns one T, which only the constructor needs to be complete. Copying a Box copies the T.
/// So does moving it, which means that no stream or filter is ever left unusable.
template <class T>
class Box {
 public:
  explicit Box(T value)
      : value_(new T(std::move(value))),
        clone_([](const T* other) { return new T(*other); }),
        destroy_([](T* owned) { delete owned; }) {}

  Box(const Box& other)
      : value_(other.clone_(other.value_)), clone_(other.clone_), destroy_(other.destroy_) {}

  Box& operator=(Box other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }

  ~Box() { destroy_(value_); }

  T* operator->() noexcept { return value_; }
  const T* operator->() const noexcept { return value_; }

 private:
  T* value_;
  T* (*clone_)(const T*);
  void (*destroy_)(T*);
};

}  // namespace pawl::detail
