// The extension module's entry point, with the tables and the back ends.
#include <pawl/backend.hpp>
#include <pawl/tables.hpp>
#include <vector>

#include "bindings.hpp"
#include "calls.hpp"
#include "values.hpp"

namespace pawl::python {
namespace {

std::vector<nb::object> elements_of(nb::handle iterable) {
  std::vector<nb::object> elements;
  for (const nb::handle element : iterable) elements.push_back(nb::borrow(element));
  return elements;
}

bool equal(nb::handle a, nb::handle b) { return a.equal(b); }

template <class Entry>
nb::list table_to_list(const std::vector<Entry>& table) {
  nb::list entries;
  for (const Entry entry : table) entries.append(entry);
  return entries;
}

void bind_tables(nb::module_& module) {
  def_function(module, "prefix_table(pattern)", "The LPS table of any sequence: m entries.",
               [](const Arguments& given) {
                 return table_to_list(prefix_table(elements_of(given[0]), &equal));
               });
  def_function(module, "failure_table(pattern)",
               "Knuth's table of any sequence: m + 1 entries; -1 means advance the text.",
               [](const Arguments& given) {
                 return table_to_list(failure_table(elements_of(given[0]), &equal));
               });
}

void bind_backends(nb::module_& module) {
  def_function(module, "backend()", "The instruction set that searches run on.",
               [](const Arguments& /*given*/) { return to_python(backend(), Kind::str); });
  def_function(module, "backends()", "The back ends that this processor runs, best first.",
               [](const Arguments& /*given*/) {
                 nb::list names;
                 for (const auto name : backends()) names.append(to_python(name, Kind::str));
                 return names;
               });
}

}  // namespace
}  // namespace pawl::python

NB_MODULE(_pawl, module) {  // NOLINT: the macro's names and parameters are nanobind's.
  using namespace pawl::python;
  // Objects that a daemon thread still holds at exit are no fault of the user's.
  nb::set_leak_warnings(false);
  module.attr("__version__") = PAWL_VERSION;
  bind_match(module);
  PatternClass pattern = bind_pattern(module);
  SetClass set = bind_set(module);
  bind_one_shots(module);
  bind_rewrites(module, pattern, set);
  bind_columns(module, pattern, set);
  bind_stream(module);
  bind_filters(module);
  bind_tables(module);
  bind_backends(module);
}
