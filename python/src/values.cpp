// Reads str and buffer objects, and makes str, bytes and Match objects.
#include "values.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "bindings.hpp"
#include "calls.hpp"
#include "integers.hpp"
#include "utf8.hpp"

namespace pawl::python {
namespace {

PyTypeObject* match_type = nullptr;

PyObject* match_end(PyObject* match, void* /*closure*/) {
  return PyNumber_Add(PyStructSequence_GetItem(match, 0), PyStructSequence_GetItem(match, 1));
}

[[noreturn]] void raise_wrong_type(nb::handle object, Kind expected, std::string_view role) {
  const char* wanted = "str or a bytes-like object";
  if (expected == Kind::str) wanted = "str, like the pattern";
  if (expected == Kind::bytes) wanted = "a bytes-like object, like the pattern";
  std::string message = std::string(role) + " must be " + wanted + ", not " + class_name(object);
  if (role == "the text" && nb::hasattr(object, "__len__") && !is_text(object)) {
    message +=
        "; for a column of strings, use a Pattern's contains_each, or its other *_each calls";
  }
  if (expected == Kind::either && (PyList_Check(object.ptr()) || PyLong_Check(object.ptr()))) {
    message += "; to search integers, give dtype=";
  }
  raise_type_error(message);
}

// Whether a buffer's format has one of these codes, outside the :names: of its fields.
bool has_code(const Py_buffer& buffer, std::string_view codes) {
  bool in_name = false;
  for (const char code : std::string_view(buffer.format != nullptr ? buffer.format : "")) {
    if (code == ':') in_name = !in_name;
    if (!in_name && codes.find(code) != std::string_view::npos) return true;
  }
  return false;
}

std::size_t position_of(nb::handle index, std::size_t size, const char* name) {
  if (PyIndex_Check(index.ptr()) == 0) {
    raise_type_error(std::string(name) + " must be an integer or None, not " + class_name(index));
  }
  const Py_ssize_t value = PyNumber_AsSsize_t(index.ptr(), nullptr);
  if (value == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
  const Py_ssize_t from_start = value < 0 ? value + static_cast<Py_ssize_t>(size) : value;
  return static_cast<std::size_t>(std::max<Py_ssize_t>(from_start, 0));
}

// Calls `use` with the storage of a str as a span of its characters.
template <class Use>
void with_codes(std::string_view storage, unsigned width, Use use) {
  const void* const data = storage.data();
  if (width == 1) use(std::span(static_cast<const std::uint8_t*>(data), storage.size()));
  if (width == 2) use(std::span(static_cast<const std::uint16_t*>(data), storage.size() / 2));
  if (width == 4) use(std::span(static_cast<const std::uint32_t*>(data), storage.size() / 4));
}

template <class Unit, class Codes>
void store_as(Codes codes, std::string& storage) {
  storage.resize(codes.size() * sizeof(Unit));
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const auto unit = static_cast<Unit>(codes[i]);
    std::memcpy(&storage[i * sizeof(Unit)], &unit, sizeof(Unit));
  }
}

#ifdef Py_LIMITED_API
std::string_view view_of(nb::handle bytes) {
  return {PyBytes_AsString(bytes.ptr()), static_cast<std::size_t>(PyBytes_Size(bytes.ptr()))};
}

nb::object encoded(nb::handle text) {
  return checked(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogatepass"));
}
#else
std::string_view view_of(nb::handle bytes) {
  return {PyBytes_AS_STRING(bytes.ptr()), static_cast<std::size_t>(PyBytes_GET_SIZE(bytes.ptr()))};
}
#endif

}  // namespace

Text::Text(nb::handle object, Kind expected, const char* role) : object_(object) {
  PyObject* const raw = object.ptr();
  if (is_integer(expected)) {
    integers_ = std::make_unique<const Integers>(object, expected, role, 1);
    kind_ = expected;
    width_ = element_size(expected);
    data_ = integers_->bytes().data();
    size_ = integers_->bytes().size() / width_;
  } else if (expected != Kind::str && PyBytes_CheckExact(raw)) {
    const std::string_view bytes = view_of(object);
    data_ = bytes.data();
    size_ = bytes.size();
  } else if (expected != Kind::bytes && (PyUnicode_CheckExact(raw) || PyUnicode_Check(raw))) {
    kind_ = Kind::str;
    hold_str();
  } else if (expected != Kind::str && PyObject_CheckBuffer(raw) != 0) {
    hold_buffer(role);
  } else {
    raise_wrong_type(object, expected, role);
  }
}

Text::~Text() {
  if (buffer_.obj != nullptr) PyBuffer_Release(&buffer_);
}

#ifdef Py_LIMITED_API

void Text::hold_str() {
  size_ = static_cast<std::size_t>(PyUnicode_GetLength(object_.ptr()));
  Py_ssize_t size = 0;
  if (const char* const utf8 = PyUnicode_AsUTF8AndSize(object_.ptr(), &size)) {
    utf8_ = {utf8, static_cast<std::size_t>(size)};
  } else {  // It has a surrogate.
    PyErr_Clear();
    utf8_owner_ = encoded(object_);
    utf8_ = view_of(utf8_owner_);
  }
  data_ = utf8_.data();
  wide_ = utf8_.size() != size_;
  width_ = wide_ ? 0 : 1;
}

std::string_view Text::encode(Range range) {
  if (at_hand(range)) return utf8_;
  // To find the range in utf8_ would take as long as all before it, in each search of a loop.
  const nb::gil_scoped_acquire acquired;
  return scratch_ = view_of(encoded(slice(range)));
}

#else

void Text::hold_str() {
  PyObject* const raw = object_.ptr();
#if PY_VERSION_HEX < 0x030C0000
  if (PyUnicode_READY(raw) != 0) throw nb::python_error();
#endif
  data_ = static_cast<const char*>(PyUnicode_DATA(raw));
  size_ = static_cast<std::size_t>(PyUnicode_GET_LENGTH(raw));
  wide_ = !PyUnicode_IS_ASCII(raw);
  width_ = static_cast<unsigned>(PyUnicode_KIND(raw));
}

std::string_view Text::encode(Range range) {
  scratch_.clear();
  scratch_.reserve(range.size() + range.size() / 8);
  with_codes(storage(range), width_, [&](auto codes) { append_utf8(codes, scratch_); });
  return scratch_;
}

#endif

void Text::hold_buffer(const char* role) {
  // The bytes of a NumPy array of objects or of str are pointers or padded UTF-32, and not text.
  bool is_column = false;
  if (PyObject_GetBuffer(object_.ptr(), &buffer_, PyBUF_FULL_RO) == 0) {
    is_column = has_code(buffer_, "O") || (has_code(buffer_, "w") && nb::hasattr(object_, "dtype"));
    has_wide_items_ = buffer_.itemsize > 1;
    PyBuffer_Release(&buffer_);
  } else {
    PyErr_Clear();
    const nb::object dtype = nb::getattr(object_, "dtype", nb::none());
    is_column = nb::getattr(dtype, "hasobject", nb::none()).ptr() == Py_True;
  }
  if (is_column) raise_wrong_type(object_, Kind::either, role);
  if (PyObject_GetBuffer(object_.ptr(), &buffer_, PyBUF_SIMPLE) != 0) throw nb::python_error();
  data_ = static_cast<const char*>(buffer_.buf);
  size_ = static_cast<std::size_t>(buffer_.len);
}

std::optional<Range> Text::range(nb::handle start, nb::handle end) const {
  Range range = all();
  if (!start.is_none()) range.begin = position_of(start, size_, "start");
  if (!end.is_none()) range.end = std::min(size_, position_of(end, size_, "end"));
  return range.begin <= range.end ? std::optional(range) : std::nullopt;
}

std::optional<std::string_view> Text::in_width(unsigned width) {
  if (width == width_) return storage(all());
  // A str is stored in the least width that fits. Hidden storage is only ever compared with ASCII.
  if (width_ == 0 || width < width_) return std::nullopt;
  with_codes(storage(all()), width_, [&](auto codes) {
    width == 2 ? store_as<std::uint16_t>(codes, scratch_)
               : store_as<std::uint32_t>(codes, scratch_);
  });
  return scratch_;
}

nb::object Text::slice(Range range) const {
  if (kind_ != Kind::str) return to_python(storage(range), kind_);
  return checked(PyUnicode_Substring(object_.ptr(), static_cast<Py_ssize_t>(range.begin),
                                     static_cast<Py_ssize_t>(range.end)));
}

nb::object frozen(nb::handle object, const Text& text) {
  if (text.kind() == Kind::str) return checked(PyUnicode_FromObject(object.ptr()));
  if (is_integer(text.kind())) return nb::tuple(text.slice(text.all()));
  return PyBytes_CheckExact(object.ptr()) ? nb::borrow(object) : text.slice(text.all());
}

bool is_mapping(nb::handle object) {
  if (PyDict_Check(object.ptr())) return true;
  if (PyList_Check(object.ptr()) || PyTuple_Check(object.ptr())) return false;
  return nb::isinstance(object, nb::module_::import_("collections.abc").attr("Mapping"));
}

bool is_text(nb::handle object, Kind kind) {
  if (PyUnicode_Check(object.ptr())) return true;
  if (is_integer(kind)) return starts_with_integer(object);
  if (PyObject_CheckBuffer(object.ptr()) == 0) return false;
  // A NumPy array of strings or objects is a buffer too, but stands for its items.
  Py_buffer buffer;
  if (PyObject_GetBuffer(object.ptr(), &buffer, PyBUF_FULL_RO) != 0) {
    PyErr_Clear();
    return false;
  }
  const bool has_items = has_code(buffer, "swO");
  PyBuffer_Release(&buffer);
  return !has_items;
}

nb::object to_python(std::string_view bytes, Kind kind) {
  if (is_integer(kind)) return to_integer_list(bytes, kind);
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

Overlap overlap_of(nb::handle overlap) {
  return flag(overlap, "overlap", true) ? Overlap::yes : Overlap::no;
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
  static PyGetSetDef end{"end", match_end, nullptr, "The offset just after it.", nullptr};
  nb::handle(match_type).attr("end") = checked(PyDescr_NewGetSet(match_type, &end));
  module.attr("Match") = nb::handle(match_type);
}

}  // namespace pawl::python
