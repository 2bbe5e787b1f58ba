// The parts of the extension module.
#pragma once

#include <nanobind/nanobind.h>

#include "patterns.hpp"

namespace pawl::python {

using PatternClass = nb::class_<OnePattern>;
using SetClass = nb::class_<ManyPatterns>;

void bind_match(nb::module_& module);
PatternClass bind_pattern(nb::module_& module);
SetClass bind_set(nb::module_& module);
void bind_one_shots(nb::module_& module);
void bind_rewrites(nb::module_& module, PatternClass& pattern, SetClass& set);
void bind_columns(nb::module_& module, PatternClass& pattern, SetClass& set);
void bind_stream(nb::module_& module);
void bind_filters(nb::module_& module);

}  // namespace pawl::python
