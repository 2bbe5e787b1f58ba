#include "calls.hpp"

#include <algorithm>
#include <exception>
#include <stdexcept>

#include "values.hpp"

namespace pawl::python {
namespace {

// glibc allocates the C++ runtime's thread-local data at a thread's first use of it, and aborts if
// it cannot. Left alone, that first use would be the throw of std::bad_alloc.
void prepare_thread_to_throw() {
  [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
}

}  // namespace

Signature::Signature(std::string_view text) {
  const std::size_t open = text.find('(');
  name_ = text.substr(0, open);
  std::string_view own = text.substr(open + 1, text.size() - open - 2);
  constexpr std::string_view options = ", **options";
  takes_options_ = own.ends_with(options);
  if (takes_options_) own.remove_suffix(options.size());
  starts_empty_ = own.substr(0, own.find(", ")).ends_with("=()");
  parameters_ = own;
  if (takes_options_) {
    for (const char* name : option_names) parameters_.append(", ").append(name).append("=None");
  }
  bool keywords_only = false;
  for (std::string_view rest = own; !rest.empty();) {
    const std::string_view parameter = rest.substr(0, rest.find(", "));
    rest.remove_prefix(std::min(rest.size(), parameter.size() + 2));
    if (parameter == "*") {
      keywords_only = true;
      continue;
    }
    names_.push_back(parameter.substr(0, parameter.find('=')));
    if (names_.back() == parameter) ++required_;
    if (!keywords_only) ++positional_;
  }
  if (names_.size() > first_option) throw std::logic_error("too many parameters");
}

Arguments Signature::bind(PyObject* const* values, Py_ssize_t positional,
                          PyObject* keywords) const {
  const auto count = static_cast<std::size_t>(positional);
  Arguments arguments = start(count);
  for (std::size_t i = 0; i < count; ++i) arguments[i] = *values++;
  if (keywords != nullptr) {
    for (const nb::handle keyword : nb::borrow<nb::tuple>(keywords)) {
      add_keyword(arguments, keyword, *values++);
    }
  }
  complete(arguments);
  return arguments;
}

Arguments Signature::bind(const nb::args& positional, const nb::kwargs& keywords) const {
  Arguments arguments = start(positional.size());
  for (std::size_t i = 0; i < positional.size(); ++i) arguments[i] = positional[i].ptr();
  for (const auto& [keyword, value] : keywords) add_keyword(arguments, keyword, value);
  complete(arguments);
  return arguments;
}

Arguments Signature::bind_state(const nb::tuple& state) const {
  Arguments arguments = start(0);
  for (std::size_t i = 0; i < std::min(state.size(), names_.size()); ++i) {
    arguments[i] = state[i].ptr();
  }
  complete(arguments);
  return arguments;
}

Arguments Signature::start(std::size_t positional) const {
  prepare_thread_to_throw();
  if (positional <= positional_) return {};
  std::string message = name_ + "() takes at most " + std::to_string(positional_) +
                        " positional argument" + (positional_ == 1 ? "" : "s") + ", not " +
                        std::to_string(positional);
  if (names_.size() > positional_) {
    message += "; give " + std::string(names_[positional_]) + "= by name";
  }
  raise_type_error(message);
}

void Signature::add_keyword(Arguments& arguments, nb::handle keyword, nb::handle value) const {
  Text text(keyword, Kind::str, "a keyword");
  const std::string_view name = text.bytes();
  auto index = static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
  if (index == names_.size()) {
    const auto option = std::find(option_names.begin(), option_names.end(), name);
    index = takes_options_ ? first_option + static_cast<std::size_t>(option - option_names.begin())
                           : arguments.size();
  }
  if (index == arguments.size()) {
    // These are CPython's words, which Polars, for one, looks for.
    std::string message =
        name_ + "() got an unexpected keyword argument '" + std::string(name) + "'";
    for (std::size_t i = 0; i < names_.size(); ++i) {
      message.append(i == 0 ? "; it takes " : ", ").append(names_[i]);
    }
    if (takes_options_) {
      for (const char* option : option_names) message.append(", ").append(option);
    }
    raise_type_error(message);
  }
  if (arguments[index]) raise_type_error(name_ + "() got '" + std::string(name) + "' twice");
  arguments[index] = value;
}

void Signature::complete(Arguments& arguments) const {
  for (std::size_t i = 0; i < required_; ++i) {
    if (!arguments[i]) {
      raise_type_error(name_ + "() needs the argument '" + std::string(names_[i]) + "'");
    }
  }
  // CPython has one empty tuple, which it never frees.
  if (starts_empty_ && !arguments[0]) arguments[0] = nb::tuple().ptr();
  for (nb::handle& argument : arguments) {
    if (!argument) argument = Py_None;
  }
}

void raise_type_error(const std::string& message) {
  PyErr_SetString(PyExc_TypeError, message.c_str());
  throw nb::python_error();
}

std::string class_name(nb::handle object) { return nb::inst_name(object).c_str(); }

bool flag(nb::handle value, const char* name, bool if_none) {
  if (value.is_none()) return if_none;
  if (!PyBool_Check(value.ptr())) {
    raise_type_error(std::string(name) + " must be True or False, not " + class_name(value));
  }
  return value.ptr() == Py_True;
}

void Definition::install(nb::handle scope, const char* signature_text, const char* text, Call call,
                         bool on_class) {
  const bool is_method = PyType_Check(scope.ptr()) != 0;
  signature = Signature(signature_text);
  // CPython reads the signature from a docstring of this form.
  doc = signature.name() + (is_method ? "($self, /" : "($module, /") +
        (signature.parameters().empty() ? "" : ", ") + std::string(signature.parameters()) +
        ")\n--\n\n" + text;
  method = {signature.name().c_str(),
            reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(call)),
            METH_FASTCALL | METH_KEYWORDS | (on_class ? METH_CLASS : 0), doc.c_str()};
  const auto describe = on_class ? PyDescr_NewClassMethod : PyDescr_NewMethod;
  scope.attr(method.ml_name) =
      checked(is_method ? describe(reinterpret_cast<PyTypeObject*>(scope.ptr()), &method)
                        : PyCFunction_NewEx(&method, scope.ptr(), nb::str("pawl").ptr()));
}

void set_python_error() noexcept {
  try {
    throw;
  } catch (nb::python_error& error) {
    error.restore();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::invalid_argument& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  } catch (const std::length_error& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
  }
}

nb::object reduced(nb::handle self, nb::handle state) {
  const nb::object allocate = nb::module_::import_("copyreg").attr("__newobj__");
  return nb::make_tuple(allocate, nb::make_tuple(self.type()), state);
}

}  // namespace pawl::python
