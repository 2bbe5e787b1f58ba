// Libraries that a build may lack, or that are loaded on first need so as not to slow every start.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

/// The function `name`, as its header declares it, from the shared library `soname`.
#define PAWL_LOADED(soname, name)                                                     \
  ([] {                                                                               \
    static auto* const function =                                                     \
        reinterpret_cast<decltype(&(name))>(::pawl::cli::load_symbol(soname, #name)); \
    return function;                                                                  \
  }())

namespace pawl::cli {

/// Throws std::runtime_error, which names the library.
void* load_symbol(const char* soname, const char* name);

bool can_load(const char* soname);

[[noreturn]] inline void built_without(std::string_view library) {
  throw std::runtime_error("reading it needs " + std::string(library) +
                           ", which this pawl was built without");
}

/// The optional libraries that this build can use, each after a space.
std::string_view optional_libraries();

}  // namespace pawl::cli
