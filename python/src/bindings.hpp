// The parts of the extension module.
#pragma once

#include <nanobind/nanobind.h>

namespace pawl::python {

namespace nb = nanobind;

void bind_match(nb::module_& module);
void bind_searches(nb::module_& module);
void bind_stream(nb::module_& module);
void bind_filters(nb::module_& module);

/// Reprs and pickles name the class by its public home, `pawl`.
template <class Class>
nb::class_<Class> public_class(nb::module_& module, const char* name, const char* doc) {
  nb::class_<Class> bound(module, name, doc, nb::is_generic());
  bound.attr("__module__") = "pawl";
  return bound;
}

}  // namespace pawl::python
