// Chooses the back end.
#include <cstdlib>
#include <pawl/backend.hpp>

#include "simd/kernels.hpp"

namespace pawl {

const detail::Kernels& detail::choose_kernels() noexcept {
  const auto usable = usable_kernels();
  if (const char* wanted = std::getenv("PAWL_BACKEND")) {
    for (const Kernels* kernels : usable) {
      if (kernels->name == wanted) return *kernels;
    }
  }
  return *usable.front();
}

std::string_view backend() noexcept { return detail::active_kernels().name; }

std::vector<std::string_view> backends() {
  std::vector<std::string_view> names;
  for (const detail::Kernels* kernels : detail::usable_kernels()) names.push_back(kernels->name);
  return names;
}

}  // namespace pawl
