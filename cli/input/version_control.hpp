// Recognises the records of version-control systems, which a rewrite would corrupt.
#pragma once

#include <string>

namespace pawl::cli {

/// Whether the entry `name` of an open folder, of the dirent type `type`, holds such records or is
/// a symlink that leads into them.
bool is_version_control(int folder, const std::string& name, unsigned char type);

}  // namespace pawl::cli
