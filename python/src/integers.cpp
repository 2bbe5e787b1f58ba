#include "integers.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>

#include "calls.hpp"

namespace pawl::python {
namespace {

// In the order of Kind, from Kind::uint8 on.
constexpr std::array<const char*, 8> names{"uint8", "uint16", "uint32", "uint64",
                                           "int8",  "int16",  "int32",  "int64"};
constexpr bool little_endian = std::endian::native == std::endian::little;

bool is_signed(Kind kind) { return kind >= Kind::int8; }

struct ItemType {
  std::size_t size;
  bool is_signed;
  bool is_little_endian;

  /// A negative value comes in two's complement.
  [[nodiscard]] std::uint64_t load(const char* item) const {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < size; ++i) {
      bits = bits << 8U | static_cast<unsigned char>(item[is_little_endian ? size - 1 - i : i]);
    }
    const std::uint64_t sign = is_signed ? std::uint64_t{1} << (8 * size - 1) : 0;
    return (bits ^ sign) - sign;
  }
};

// Reads a format of Python's struct module. Nothing unless it is one integer.
std::optional<ItemType> item_type(const Py_buffer& buffer) {
  std::string_view format = buffer.format != nullptr ? buffer.format : "B";
  const bool is_little = format.starts_with('<') ||
                         (little_endian && !format.starts_with('>') && !format.starts_with('!'));
  if (format.find_first_of("@=<>!") == 0) format.remove_prefix(1);
  if (format.size() != 1 || format.find_first_of("bhilqnBHILQN") != 0) return std::nullopt;
  return ItemType{static_cast<std::size_t>(buffer.itemsize), format[0] >= 'a', is_little};
}

bool is_raw_bytes(nb::handle object) {
  return PyBytes_Check(object.ptr()) || PyByteArray_Check(object.ptr()) ||
         (PyObject_CheckBuffer(object.ptr()) != 0 && nb::hasattr(object, "read_byte"));  // mmap
}

// A NumPy array has __index__ too.
bool is_number(nb::handle item) {
  return PyLong_Check(item.ptr()) ||
         (PyIndex_Check(item.ptr()) != 0 && PySequence_Check(item.ptr()) == 0);
}

}  // namespace

Kind dtype_of(nb::handle dtype) {
  const nb::object name = nb::getattr(dtype, "name", nb::getattr(dtype, "__name__", dtype));
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (name.equal(nb::str(names[i]))) {
      return static_cast<Kind>(static_cast<std::size_t>(Kind::uint8) + i);
    }
  }
  throw std::invalid_argument("dtype must be an integer type, from \"int8\" to \"uint64\", not " +
                              std::string(nb::repr(dtype).c_str()));
}

const char* dtype_name(Kind kind) {
  return names[static_cast<std::size_t>(kind) - static_cast<std::size_t>(Kind::uint8)];
}

Integers::Integers(nb::handle object, Kind kind, const char* role, int dimensions)
    : kind_(kind), role_(role) {
  if (read_array(object, dimensions)) return;
  if (dimensions == 1) {
    read_items(object);
  } else {
    for (const nb::handle row : object) {
      converted_ += Integers(row, kind, role, 1).bytes();
      row_ends_.push_back(converted_.size());
    }
  }
  bytes_ = converted_;
}

std::vector<std::string_view> Integers::rows() const {
  std::vector<std::string_view> rows;
  rows.reserve(row_ends_.size());
  std::size_t begin = 0;
  for (const std::size_t end : row_ends_) {
    rows.push_back(bytes_.substr(begin, end - begin));
    begin = end;
  }
  return rows;
}

// Returns false unless `object` is an array of integers with that many dimensions.
bool Integers::read_array(nb::handle object, int dimensions) {
  const std::size_t size = element_size(kind_);
  if (size > 1 && is_raw_bytes(object)) {
    // They could stand for one element each, or be the elements' memory.
    raise_type_error(std::string(role_) + " is raw bytes; to read them as " + dtype_name(kind_) +
                     ", use numpy.frombuffer or memoryview.cast");
  }
  if (PyObject_CheckBuffer(object.ptr()) == 0) return false;
  if (PyObject_GetBuffer(object.ptr(), &buffer_, PyBUF_RECORDS_RO) != 0) {
    PyErr_Clear();
    return false;
  }
  const std::optional<ItemType> type = item_type(buffer_);
  if (!type || buffer_.ndim != dimensions) return false;

  const Py_ssize_t rows = dimensions == 2 ? buffer_.shape[0] : 1;
  const Py_ssize_t columns = buffer_.shape[dimensions - 1];
  for (Py_ssize_t row = 1; dimensions == 2 && row <= rows; ++row) {
    row_ends_.push_back(static_cast<std::size_t>(row * columns) * size);
  }
  const char* const data = static_cast<const char*>(buffer_.buf);
  if (type->size == size && type->is_signed == is_signed(kind_) &&
      type->is_little_endian == little_endian && PyBuffer_IsContiguous(&buffer_, 'C') != 0) {
    bytes_ = {data, static_cast<std::size_t>(buffer_.len)};
    return true;
  }
  // ctypes gives no strides.
  const bool packed = buffer_.strides == nullptr;
  const Py_ssize_t row_step = packed ? columns * buffer_.itemsize : buffer_.strides[0];
  const Py_ssize_t step = packed ? buffer_.itemsize : buffer_.strides[dimensions - 1];
  converted_.reserve(static_cast<std::size_t>(rows * columns) * size);
  for (Py_ssize_t row = 0; row < rows; ++row) {
    for (Py_ssize_t column = 0; column < columns; ++column) {
      const std::uint64_t bits = type->load(data + row * row_step + column * step);
      append(bits, type->is_signed && static_cast<std::int64_t>(bits) < 0);
    }
  }
  bytes_ = converted_;
  return true;
}

void Integers::read_items(nb::handle object) {
  const auto refuse = [&](const std::string& found) {
    raise_type_error("with dtype, " + std::string(role_) + " must be a sequence of integers, " +
                     found);
  };
  if (PyUnicode_Check(object.ptr()) || !nb::isinstance<nb::iterable>(object)) {
    refuse("not " + class_name(object));
  }
  for (const nb::handle item : object) {
    if (!is_number(item)) refuse("but it holds " + class_name(item));
    const nb::object number = checked(PyNumber_Index(item.ptr()));
    int overflow = 0;
    const long long value = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
    if (overflow == 0) {
      append(static_cast<std::uint64_t>(value), value < 0);
      continue;
    }
    const std::uint64_t large = PyLong_AsUnsignedLongLong(number.ptr());
    if (PyErr_Occurred() != nullptr) {
      PyErr_Clear();
      raise_out_of_range();
    }
    append(large, false);
  }
}

void Integers::append(std::uint64_t bits, bool negative) {
  const std::size_t size = element_size(kind_);
  const std::uint64_t largest = ~std::uint64_t{0} >> (64 - 8 * size + (is_signed(kind_) ? 1 : 0));
  if (negative ? !is_signed(kind_) || ~bits > largest : bits > largest) raise_out_of_range();
  const auto memory = std::bit_cast<std::array<char, 8>>(bits);
  converted_.append(memory.data() + (little_endian ? 0 : 8 - size), size);
}

void Integers::raise_out_of_range() const {
  throw std::invalid_argument(std::string(role_) + " has a value that does not fit in " +
                              dtype_name(kind_));
}

bool starts_with_integer(nb::handle object) {
  if (!nb::hasattr(object, "__len__")) return false;  // Looking would use up an iterator.
  const nb::iterator first = nb::iter(object);
  return first != nb::iterator::sentinel() && is_number(*first);
}

nb::object to_integer_list(std::string_view bytes, Kind kind) {
  const ItemType type{element_size(kind), is_signed(kind), little_endian};
  return make_list(bytes.size() / type.size, [&](std::size_t i) {
    const std::uint64_t bits = type.load(bytes.data() + i * type.size);
    return checked(type.is_signed ? PyLong_FromLongLong(static_cast<std::int64_t>(bits))
                                  : PyLong_FromUnsignedLongLong(bits));
  });
}

}  // namespace pawl::python
