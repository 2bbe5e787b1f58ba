// Follows links one at a time, each from the open folder that holds it.
#include "system/location.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <utility>

#include "system/file_system.hpp"

namespace pawl::cli {

Location locate(int base, std::string path) {
  constexpr int most_links = 40;  // As many as Linux follows.
  Location location;
  for (int links = 0; links <= most_links; ++links) {
    const std::size_t name_start = path.rfind('/') + 1;
    Descriptor folder = open_folder(base, name_start == 0 ? "." : path.substr(0, name_start));
    if (!folder.is_open()) throw_errno("cannot open its folder");
    base = folder.get();
    location = {std::move(folder), name_start == path.size() ? "." : path.substr(name_start)};

    std::array<char, PATH_MAX> target;
    const ssize_t size = ::readlinkat(base, location.name.c_str(), target.data(), target.size());
    if (size < 0 && errno == EINVAL) return location;
    if (size < 0) throw_errno();
    path.assign(target.data(), static_cast<std::size_t>(size));
  }
  errno = ELOOP;
  throw_errno();
}

}  // namespace pawl::cli
