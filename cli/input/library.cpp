// A library that has been loaded stays so until the process ends.
#include "input/library.hpp"

#include <dlfcn.h>

namespace pawl::cli {
namespace {

void* load(const char* soname) { return ::dlopen(soname, RTLD_LAZY | RTLD_LOCAL); }

}  // namespace

void* load_symbol(const char* soname, const char* name) {
  void* const library = load(soname);
  if (void* const symbol = library != nullptr ? ::dlsym(library, name) : nullptr) return symbol;
  const char* const cause = ::dlerror();
  throw std::runtime_error("reading it needs " + std::string(soname) +
                           ", which cannot be loaded: " + (cause != nullptr ? cause : name));
}

bool can_load(const char* soname) { return load(soname) != nullptr; }

std::string_view optional_libraries() { return PAWL_OPTIONAL_LIBRARIES; }

}  // namespace pawl::cli
