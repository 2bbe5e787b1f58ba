// The parameter type for text and patterns.
#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <pawl/detail/elements.hpp>
#include <string_view>
#include <type_traits>

namespace pawl {
namespace detail {

template <class T>
concept Byte = std::same_as<T, char> || std::same_as<T, unsigned char> ||
               std::same_as<T, std::byte> || std::same_as<T, char8_t>;

template <class T>
concept StringLike = std::convertible_to<const T&, std::string_view>;

template <class T>
concept Utf8CString = CString<T> && std::same_as<Pointee<T>, char8_t>;

template <class T>
concept ByteBuffer = !StringLike<T> && !Utf8CString<T> && std::ranges::contiguous_range<const T> &&
                     Byte<std::ranges::range_value_t<const T>>;

}  // namespace detail

/// A view of bytes, NUL included. Converts from whatever converts to std::string_view, from spans,
/// vectors and arrays of bytes, and from one byte. A literal or built-in array of char or char8_t
/// is a C string, though. A null pointer, as std::getenv may return, is an empty string.
class Bytes {
 public:
  constexpr Bytes() noexcept = default;

  template <detail::StringLike String>
  constexpr Bytes(const String& string) {
    if constexpr (std::is_pointer_v<String>) {
      view_ = detail::as_range(string);
    } else {
      view_ = std::string_view(string);
    }
  }

  template <std::size_t Size>
  constexpr Bytes(const char (&string)[Size]) noexcept : view_(detail::c_string(string)) {}

  template <detail::Utf8CString String>
  Bytes(const String& string) : Bytes(detail::as_range(string)) {}

  template <detail::Byte Byte>
  Bytes(const Byte& byte) noexcept : Bytes(&byte, 1) {}

  template <detail::ByteBuffer Buffer>
  Bytes(const Buffer& buffer) : Bytes(std::ranges::data(buffer), std::ranges::size(buffer)) {}

  template <detail::Byte Byte>
  Bytes(const Byte* data, std::size_t size) noexcept
      : view_(reinterpret_cast<const char*>(data), size) {}

  [[nodiscard]] constexpr std::string_view view() const noexcept { return view_; }

 private:
  std::string_view view_;
};

namespace detail {

/// A temporary that owns its bytes, such as a std::string that a function has just returned.
template <class T>
concept OwningTemporary = !std::is_reference_v<T> && std::ranges::range<T> &&
                          !std::ranges::borrowed_range<T> && std::convertible_to<T, Bytes>;

}  // namespace detail
}  // namespace pawl
