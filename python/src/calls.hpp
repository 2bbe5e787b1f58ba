// Defines functions, methods and constructors, and matches their arguments to their parameters.
//
// Functions and methods are CPython's own kind, not nanobind's. So they pickle as those of `re` do,
// `inspect` knows their signatures, and a wrong call gets one sentence.
#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <cstddef>
#include <new>
#include <string>
#include <string_view>
#include <vector>

namespace pawl::python {

namespace nb = nanobind;

/// What `**options` stands for in a signature. Their arguments start at `first_option`.
inline constexpr std::array<const char*, 7> option_names{
    "normalize", "ignore_accents", "any_space", "skip", "equate", "word_characters", "dtype"};
inline constexpr std::size_t first_option = 6;

/// In the order of the parameters. One that was not given is None, which stands for its default.
using Arguments = std::array<nb::handle, first_option + option_names.size()>;

class Signature {
 public:
  Signature() = default;
  /// As Python writes it, such as "count(text, start=0, *, overlap=True)". `text` is a literal.
  /// The last parameter may be `**options`.
  explicit Signature(std::string_view text);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view parameters() const { return parameters_; }

  /// These raise TypeError for a call that does not fit.
  Arguments bind(PyObject* const* values, Py_ssize_t positional, PyObject* keywords) const;
  [[nodiscard]] Arguments bind(const nb::args& positional, const nb::kwargs& keywords) const;

  /// The first items of a pickled state. An older release may have had fewer parameters.
  [[nodiscard]] Arguments bind_state(const nb::tuple& state) const;

 private:
  [[nodiscard]] Arguments start(std::size_t positional) const;
  void add_keyword(Arguments& arguments, nb::handle keyword, nb::handle value) const;
  void complete(Arguments& arguments) const;

  std::string name_;
  std::string parameters_;
  std::vector<std::string_view> names_;
  std::size_t required_ = 0;
  std::size_t positional_ = 0;
  bool takes_options_ = false;
  bool starts_empty_ = false;  // The first parameter's default is (), and None is no default.
};

[[noreturn]] void raise_type_error(const std::string& message);
std::string class_name(nb::handle object);
bool flag(nb::handle value, const char* name, bool if_none);

/// What CPython needs of one function, for as long as the module lives.
struct Definition {
  using Call = PyObject* (*)(PyObject*, PyObject* const*, Py_ssize_t, PyObject*);

  /// `scope` is a class or the module.
  void install(nb::handle scope, const char* signature_text, const char* text, Call call,
               bool on_class);

  Signature signature;
  std::string doc;
  PyMethodDef method{};
};

/// Makes the C++ exception that is being handled a Python one.
void set_python_error() noexcept;

/// `Body` is a lambda with no captures, which takes the receiver and the Arguments.
/// With `on_class` it is a class method.
template <class Body>
void define(nb::handle scope, const char* signature, const char* doc, Body /*body*/,
            bool on_class = false) {
  static Definition definition;
  definition.install(
      scope, signature, doc,
      [](PyObject* self, PyObject* const* values, Py_ssize_t count, PyObject* names) -> PyObject* {
        try {
          return Body()(self, definition.signature.bind(values, count, names)).release().ptr();
        } catch (...) {
          set_python_error();
          return nullptr;
        }
      },
      on_class);
}

template <class Body>
void def_function(nb::module_& module, const char* signature, const char* doc, Body /*body*/) {
  define(module, signature, doc,
         [](nb::handle /*module*/, const Arguments& arguments) { return Body()(arguments); });
}

/// The C++ object in an instance of a class that is known to hold a `Self`.
template <class Self>
Self& instance(nb::handle object) {
  if (!nb::inst_ready(object)) raise_type_error("this " + class_name(object) + " was never set up");
  return *nb::inst_ptr<Self>(object);
}

template <class Self, class Body>
void def_method(nb::class_<Self>& type, const char* signature, const char* doc, Body /*body*/) {
  define(type, signature, doc, [](nb::handle self, const Arguments& arguments) {
    return Body()(instance<Self>(self), arguments);
  });
}

/// What `__reduce__` returns for an object that `__setstate__` builds from `state`.
nb::object reduced(nb::handle self, nb::handle state);

/// Binds a class whose public home, which reprs and pickles name, is `pawl`.
///
/// `make(arguments, state)` returns a new `Self`. `state` is null, unless the arguments come from a
/// pickle, whose state starts with them.
template <class Self>
nb::class_<Self> public_class(nb::module_& module, const char* signature_text, const char* doc,
                              Self (*make)(const Arguments&, nb::handle)) {
  static const Signature signature(signature_text);
  const std::string init = "def __init__(self, " + std::string(signature.parameters()) + ")";
  nb::class_<Self> type(module, signature.name().c_str(), doc, nb::is_generic());
  type.attr("__module__") = "pawl";
  type.def(
      "__init__",
      [make](Self* self, const nb::args& positional, const nb::kwargs& keywords) {
        new (self) Self(make(signature.bind(positional, keywords), {}));
      },
      nb::sig(init.c_str()));
  type.def("__setstate__", [make](Self& self, const nb::tuple& state) {
    new (&self) Self(make(signature.bind_state(state), state));
  });
  return type;
}

}  // namespace pawl::python
