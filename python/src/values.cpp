// Reads str and buffer objects, and makes str, bytes and Match objects.
#include "values.hpp"

#include <array>

#include "bindings.hpp"
#include "utf8.hpp"

namespace pawl::python {
namespace {

PyTypeObject* match_type = nullptr;

[[noreturn]] void raise_wrong_type(nb::handle object, Kind expected, const char* role) {
  const char* wanted = "str or a bytes-like object";
  if (expected == Kind::str) wanted = "str, like the pattern";
  if (expected == Kind::bytes) wanted = "a bytes-like object, like the pattern";
  PyErr_Format(PyExc_TypeError, "%s must be %s, not %s", role, wanted,
               Py_TYPE(object.ptr())->tp_name);
  throw nb::python_error();
}

}  // namespace

Text::Text(nb::handle object, Kind expected, const char* role) {
  PyObject* const raw = object.ptr();
  if (expected != Kind::str && PyBytes_CheckExact(raw)) {
    data_ = PyBytes_AS_STRING(raw);
    size_ = static_cast<std::size_t>(PyBytes_GET_SIZE(raw));
  } else if (expected != Kind::bytes && PyUnicode_Check(raw)) {
#if PY_VERSION_HEX < 0x030C0000
    if (PyUnicode_READY(raw) != 0) throw nb::python_error();
#endif
    kind_ = Kind::str;
    data_ = PyUnicode_DATA(raw);
    size_ = static_cast<std::size_t>(PyUnicode_GET_LENGTH(raw));
    if (!PyUnicode_IS_ASCII(raw)) wide_unit_ = static_cast<unsigned>(PyUnicode_KIND(raw));
  } else if (expected != Kind::str && PyObject_CheckBuffer(raw) != 0) {
    if (PyObject_GetBuffer(raw, &buffer_, PyBUF_SIMPLE) != 0) throw nb::python_error();
    data_ = buffer_.buf;
    size_ = static_cast<std::size_t>(buffer_.len);
  } else {
    raise_wrong_type(object, expected, role);
  }
}

std::string_view Text::encode(std::size_t begin, std::size_t end) {
  const std::size_t count = end - begin;
  const auto append = [&](const auto* units) {
    append_utf8(std::span(units + begin, count), encoded_);
  };
  encoded_.clear();
  encoded_.reserve(count + count / 8);
  if (wide_unit_ == sizeof(Py_UCS1)) append(static_cast<const Py_UCS1*>(data_));
  if (wide_unit_ == sizeof(Py_UCS2)) append(static_cast<const Py_UCS2*>(data_));
  if (wide_unit_ == sizeof(Py_UCS4)) append(static_cast<const Py_UCS4*>(data_));
  return encoded_;
}

bool is_text(nb::handle object) {
  if (PyUnicode_Check(object.ptr())) return true;
  if (PyObject_CheckBuffer(object.ptr()) == 0) return false;
  // A NumPy array of strings or objects is a buffer too, but stands for its items.
  Py_buffer buffer;
  if (PyObject_GetBuffer(object.ptr(), &buffer, PyBUF_FULL_RO) != 0) {
    PyErr_Clear();
    return false;
  }
  const std::string_view format = buffer.format != nullptr ? buffer.format : "B";
  const bool has_items = format.find_first_of("swO") != std::string_view::npos;
  PyBuffer_Release(&buffer);
  return !has_items;
}

nb::object to_python(std::string_view bytes, Kind kind) {
  const auto size = static_cast<Py_ssize_t>(bytes.size());
  return checked(kind == Kind::bytes ? PyBytes_FromStringAndSize(bytes.data(), size)
                                     : PyUnicode_DecodeUTF8(bytes.data(), size, "surrogatepass"));
}

nb::object to_python(const Match& match) {
  nb::object result = checked(PyStructSequence_New(match_type));
  Py_ssize_t index = 0;
  for (const std::uint64_t field :
       std::array<std::uint64_t, 3>{match.offset, match.length, match.pattern}) {
    PyStructSequence_SetItem(result.ptr(), index++,
                             checked(PyLong_FromUnsignedLongLong(field)).release().ptr());
  }
  return result;
}

void bind_match(nb::module_& module) {
  static std::array<PyStructSequence_Field, 4> fields{{
      {"offset", "Bytes, or characters of a str, from the start of the text or stream."},
      {"length", "In the same unit as the offset."},
      {"pattern", "Index in the set; 0 for a single pattern."},
      {nullptr, nullptr},
  }};
  static PyStructSequence_Desc description{"pawl.Match", "One occurrence.", fields.data(), 3};
  match_type = PyStructSequence_NewType(&description);
  if (match_type == nullptr) throw nb::python_error();
  module.attr("Match") = nb::handle(match_type);
}

}  // namespace pawl::python
