// Text and matches on their way from and to Python.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <pawl/match.hpp>
#include <string>
#include <string_view>

namespace pawl::python {

namespace nb = nanobind;

/// As in `re`, str and bytes do not mix. An empty set has no patterns to tell, and takes either.
/// The other kinds are sequences of integers, as `dtype` names them.
enum class Kind : std::uint8_t {
  either,
  bytes,
  str,
  uint8,
  uint16,
  uint32,
  uint64,
  int8,
  int16,
  int32,
  int64
};

inline bool is_integer(Kind kind) { return kind >= Kind::uint8; }

inline unsigned element_size(Kind kind) {
  if (!is_integer(kind)) return 1;
  return 1U << (static_cast<unsigned>(kind) - static_cast<unsigned>(Kind::uint8)) % 4;
}

class Integers;

/// Positions in a Text.
struct Range {
  std::size_t begin;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - begin; }
};

/// A str, a buffer or integers. Sizes and positions count characters of a str, and integers.
/// Only the constructor, the destructor and slice need the GIL.
///
/// The limited API hides how a str is stored. There a wide str is read through the UTF-8 that
/// Python makes once and keeps with it.
class Text {
 public:
  /// Raises TypeError for any other object, or the wrong kind; `role` names it in the message.
  Text(nb::handle object, Kind expected, const char* role);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;
  ~Text();

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Range all() const { return {0, size_}; }

  /// What `start` and `end` mean to str.find. Nothing if they cross.
  [[nodiscard]] std::optional<Range> range(nb::handle start, nb::handle end) const;

  /// True for a str that is not ASCII, whose offsets differ from those of its UTF-8.
  [[nodiscard]] bool wide() const { return wide_; }

  /// True for an array of items wider than a byte that is being read as bytes.
  [[nodiscard]] bool has_wide_items() const { return has_wide_items_; }

  /// The bytes that each position takes in storage, or 0 if storage is hidden.
  [[nodiscard]] unsigned width() const { return width_; }

  [[nodiscard]] std::string_view storage(Range range) const {
    return {data_ + range.begin * width_, range.size() * width_};
  }

  /// The text as one of that width would store it, if one can. Valid until the next call.
  std::optional<std::string_view> in_width(unsigned width);

  /// The bytes, or the UTF-8, of a range. Valid until the next call.
  std::string_view bytes(Range range) { return wide_ ? encode(range) : storage(range); }
  std::string_view bytes() { return bytes(all()); }

  /// Whether bytes(range) costs nothing.
  [[nodiscard]] bool at_hand(Range range) const {
    return !wide_ || (width_ == 0 && range.size() == size_);
  }

  /// How much to encode at a time: what stays in cache, unless each time needs the GIL.
  [[nodiscard]] std::size_t window_limit() const { return width_ == 0 ? size_ : 16384; }

  /// A new str, bytes or list.
  [[nodiscard]] nb::object slice(Range range) const;

 private:
  void hold_str();
  void hold_buffer(const char* role);
  std::string_view encode(Range range);

  nb::handle object_;
  const char* data_ = nullptr;
  std::size_t size_ = 0;
  Kind kind_ = Kind::bytes;
  bool wide_ = false;
  bool has_wide_items_ = false;
  unsigned width_ = 1;
  std::unique_ptr<const Integers> integers_;
  Py_buffer buffer_{};  // While it is held, its owner cannot be resized or closed.
  std::string scratch_;
#ifdef Py_LIMITED_API
  std::string_view utf8_;
  nb::object utf8_owner_;
#endif
};

/// What Text::bytes would give, for the commonest texts and at less cost. Nothing for any other.
inline std::optional<std::string_view> plain_bytes([[maybe_unused]] nb::handle object,
                                                   [[maybe_unused]] Kind kind) {
#ifndef Py_LIMITED_API
  PyObject* const raw = object.ptr();
  if (kind == Kind::str && PyUnicode_CheckExact(raw) && PyUnicode_IS_COMPACT_ASCII(raw)) {
    return std::string_view(static_cast<const char*>(PyUnicode_DATA(raw)),
                            static_cast<std::size_t>(PyUnicode_GET_LENGTH(raw)));
  }
  if (kind == Kind::bytes && PyBytes_CheckExact(raw)) {
    return std::string_view(PyBytes_AS_STRING(raw),
                            static_cast<std::size_t>(PyBytes_GET_SIZE(raw)));
  }
#endif
  return std::nullopt;
}

/// A plain str, bytes or tuple of integers. Copies only what could change or hold references.
nb::object frozen(nb::handle object, const Text& text);

/// Whether `object` is one text, as opposed to an iterable of them.
bool is_text(nb::handle object, Kind kind = Kind::either);

/// Takes over the result of a C API call, and raises its error if it failed.
inline nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

/// Runs Python's signal handlers, and raises what they raise, such as KeyboardInterrupt.
inline void check_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

/// A bytes object for Kind::bytes, a list for integers, else a str.
nb::object to_python(std::string_view bytes, Kind kind);
nb::object to_python(const Match& match);
/// As str.find gives it: -1 for npos.
inline nb::object to_python(std::size_t offset) {
  return checked(PyLong_FromSsize_t(static_cast<Py_ssize_t>(offset)));
}

/// A list of `make(i)` for each i below `size`.
template <class Make>
nb::object make_list(std::size_t size, Make make) {
  nb::object list = checked(PyList_New(static_cast<Py_ssize_t>(size)));
  for (std::size_t i = 0; i < size; ++i) {
    if (i % 0x10000 == 0xFFFF) check_signals();
    nb::object item = make(i);
#ifdef Py_LIMITED_API
    PyList_SetItem(list.ptr(), static_cast<Py_ssize_t>(i), item.release().ptr());
#else
    PyList_SET_ITEM(list.ptr(), static_cast<Py_ssize_t>(i), item.release().ptr());
#endif
  }
  return list;
}

template <class Values>
nb::object to_list(const Values& values) {
  return make_list(values.size(), [&](std::size_t i) { return to_python(values[i]); });
}

bool is_mapping(nb::handle object);

/// The argument `overlap`.
Overlap overlap_of(nb::handle overlap);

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
