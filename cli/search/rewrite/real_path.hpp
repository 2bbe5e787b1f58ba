// The name by which a diff calls a file.
#pragma once

#include <string>

namespace pawl::cli {

/// patch and git apply refuse symlinks, `.`, `..` and a leading slash, so a file within the working
/// directory goes by its real path from there. Any other keeps `path`, in its normal form.
std::string path_for_diff(const std::string& path);

}  // namespace pawl::cli
