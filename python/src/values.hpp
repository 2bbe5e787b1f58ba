// Text and matches on their way from and to Python.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <pawl/match.hpp>
#include <span>
#include <string>
#include <string_view>

namespace pawl::python {

namespace nb = nanobind;

/// As in `re`, str and bytes do not mix. An empty set has no patterns to tell, and takes either.
enum class Kind : std::uint8_t { either, bytes, str };

/// A str or a buffer, held in place. Sizes and positions count characters of a str.
/// Only the constructor and the destructor need the GIL.
class Text {
 public:
  /// Raises TypeError for any other object, or the wrong kind; `role` names it in the message.
  /// Bindings let None through, so that it gets this message too.
  Text(nb::handle object, Kind expected, const char* role);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;
  ~Text() {
    if (buffer_.obj != nullptr) PyBuffer_Release(&buffer_);
  }

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// True for a str that is not ASCII. It must be encoded, and byte offsets converted back.
  [[nodiscard]] bool wide() const { return wide_unit_ != 0; }

  /// The first size() bytes of storage: the text itself, unless it is wide.
  [[nodiscard]] std::string_view storage() const {
    return {static_cast<const char*>(data_), size_};
  }

  /// The bytes to search for [begin, end). Valid until the next call.
  std::string_view bytes(std::size_t begin, std::size_t end) {
    return wide() ? encode(begin, end) : storage().substr(begin, end - begin);
  }
  std::string_view bytes() { return bytes(0, size_); }

 private:
  std::string_view encode(std::size_t begin, std::size_t end);

  const void* data_ = nullptr;
  std::size_t size_ = 0;
  Kind kind_ = Kind::bytes;
  unsigned wide_unit_ = 0;  // Bytes per character of a wide str.
  Py_buffer buffer_{};      // While it is held, its owner cannot be resized or closed.
  std::string encoded_;
};

/// Whether `object` is one text, as opposed to an iterable of them.
bool is_text(nb::handle object);

/// Takes over the result of a C API call, and raises its error if it failed.
inline nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

/// A bytes object for Kind::bytes, else a str.
nb::object to_python(std::string_view bytes, Kind kind);
nb::object to_python(const Match& match);
inline nb::object to_python(std::size_t offset) { return checked(PyLong_FromSize_t(offset)); }

template <class Value>
nb::object to_list(std::span<const Value> values) {
  nb::object list = checked(PyList_New(static_cast<Py_ssize_t>(values.size())));
  Py_ssize_t index = 0;
  for (const Value& value : values) {
    PyList_SET_ITEM(list.ptr(), index++, to_python(value).release().ptr());
  }
  return list;
}

inline Overlap overlap_of(bool overlap) { return overlap ? Overlap::yes : Overlap::no; }

/// Smaller texts take microseconds, while winning the GIL back can take milliseconds.
inline constexpr std::size_t large_text = std::size_t{64} << 10U;

/// Runs `work`, which must touch no Python object, without the GIL if `size` is large.
template <class Work>
auto without_gil_if_large(std::size_t size, Work&& work) {
  if (size < large_text) return work();
  const nb::gil_scoped_release released;
  return work();
}

}  // namespace pawl::python
