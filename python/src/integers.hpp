// Sequences of integers, such as token ids, which `dtype=` searches as elements of one type.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "values.hpp"

namespace pawl::python {

/// The argument `dtype`: a name such as "uint16", or NumPy's type of that name.
Kind dtype_of(nb::handle dtype);
const char* dtype_name(Kind kind);

/// The elements of a sequence or an array, end to end. An array of the very type is held in place.
class Integers {
 public:
  /// Raises TypeError for what is not integers, and ValueError for a value that does not fit.
  /// With two `dimensions`, `object` is a sequence of sequences.
  Integers(nb::handle object, Kind kind, const char* role, int dimensions);

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  /// For two dimensions.
  [[nodiscard]] std::vector<std::string_view> rows() const;

 private:
  struct HeldBuffer : Py_buffer {
    HeldBuffer() : Py_buffer{} {}
    HeldBuffer(const HeldBuffer&) = delete;
    HeldBuffer& operator=(const HeldBuffer&) = delete;
    ~HeldBuffer() { PyBuffer_Release(this); }
  };

  bool read_array(nb::handle object, int dimensions);
  void read_items(nb::handle object);
  void append(std::uint64_t bits, bool negative);
  [[noreturn]] void raise_out_of_range() const;

  Kind kind_;
  const char* role_;
  HeldBuffer buffer_;
  std::string converted_;
  std::string_view bytes_;
  std::vector<std::size_t> row_ends_;
};

/// Whether `object` is a sequence that starts with an integer, as opposed to one of sequences.
bool starts_with_integer(nb::handle object);

nb::object to_integer_list(std::string_view bytes, Kind kind);

}  // namespace pawl::python
