// Names a file to the kernel, however long its path is.
#pragma once

#include <fcntl.h>

#include "system/descriptor.hpp"

namespace pawl::cli {

/// A folder and a path from there, for openat() and its kin.
class Place {
 public:
  Place() = default;

  /// Borrows both. Opens a folder on the way if `path` is too long for one call. If that fails, so
  /// does a call with the result.
  Place(int folder, const char* path);

  [[nodiscard]] int folder() const { return folder_; }
  [[nodiscard]] const char* name() const { return name_; }

  /// Returns a new descriptor for reading, or -1 with errno set.
  [[nodiscard]] int open(int flags) const {
    return ::openat(folder_, name_, flags | O_RDONLY | O_NOCTTY | O_CLOEXEC);
  }

 private:
  int folder_ = AT_FDCWD;
  const char* name_ = "";
  Descriptor on_the_way_;
};

}  // namespace pawl::cli
