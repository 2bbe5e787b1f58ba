// Where a file really is, in a form that no limit on the length of paths applies to.
#pragma once

#include <string>

#include "system/descriptor.hpp"

namespace pawl::cli {

struct Location {
  Descriptor folder;
  std::string name;  ///< Has no slash, and is no symlink.
};

/// Follows the symlinks of `path`, which starts at the folder `base`. Throws std::system_error.
Location locate(int base, std::string path);

}  // namespace pawl::cli
