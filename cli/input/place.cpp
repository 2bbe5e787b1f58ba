// Goes down a long path in strides that the kernel takes.
#include "input/place.hpp"

#include <climits>
#include <string>
#include <string_view>
#include <utility>

namespace pawl::cli {

Place::Place(int folder, const char* path) : folder_(folder), name_(path) {
  for (std::string_view rest = path; rest.size() >= PATH_MAX;) {
    const std::size_t slash = rest.rfind('/', PATH_MAX - 1);
    const std::size_t next = rest.find_first_not_of('/', slash);
    if (next == std::string_view::npos) return;
    const std::string stride(rest.substr(0, slash));
    Descriptor below(::openat(folder_, stride.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!below.is_open()) return;
    on_the_way_ = std::move(below);
    folder_ = on_the_way_.get();
    rest.remove_prefix(next);
    name_ += next;
  }
}

}  // namespace pawl::cli
