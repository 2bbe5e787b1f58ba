// Linux with any C library, and macOS. Other systems get what POSIX offers.
#include "system/file_system.hpp"

#include <fcntl.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <string_view>

namespace pawl::cli {

timespec modification_time(const struct stat& status) {
#ifdef __APPLE__
  return status.st_mtimespec;
#else
  return status.st_mtim;
#endif
}

Descriptor open_folder(int base, const std::string& path) {
#ifdef O_PATH
  constexpr int access = O_PATH;
#else
  constexpr int access = O_RDONLY;
#endif
  return Descriptor(::openat(base, path.c_str(), access | O_DIRECTORY | O_CLOEXEC));
}

Descriptor create_unnamed([[maybe_unused]] int folder) {
#ifdef O_TMPFILE
  // Such a file gets its name through /proc.
  if (::access("/proc/self/fd", X_OK) == 0) {
    return Descriptor(::openat(folder, ".", O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600));
  }
#endif
  return Descriptor();
}

bool give_name(int file, int folder, const char* name) {
  std::array<char, 32> self{};
  std::snprintf(self.data(), self.size(), "/proc/self/fd/%d", file);
  return ::linkat(AT_FDCWD, self.data(), folder, name, AT_SYMLINK_FOLLOW) == 0;
}

bool copy_extended_attributes([[maybe_unused]] int from, [[maybe_unused]] int to) {
#ifdef __linux__
  // A function of the getxattr family is called once for the size and once for the bytes.
  const auto fetch = [](const auto& query) -> std::optional<std::string> {
    const ssize_t room = query(nullptr, 0);
    std::string bytes(room > 0 ? static_cast<std::size_t>(room) : 0, '\0');
    if (bytes.empty() || query(bytes.data(), bytes.size()) == room) return bytes;
    errno = EAGAIN;  // They changed between the two calls.
    return std::nullopt;
  };
  constexpr const char* access_list = "system.posix_acl_access";
  ::fremovexattr(to, access_list);  // Inherited from the folder.
  const auto names =
      fetch([&](char* room, std::size_t size) { return ::flistxattr(from, room, size); });
  if (!names) return false;
  for (std::size_t at = 0; at < names->size(); at = names->find('\0', at) + 1) {
    const char* const name = names->c_str() + at;
    const auto value =
        fetch([&](char* room, std::size_t size) { return ::fgetxattr(from, name, room, size); });
    if (!value) return false;
    if (::fsetxattr(to, name, value->data(), value->size(), 0) != 0 &&
        std::string_view(name) == access_list) {
      return false;
    }
  }
#elif defined(__APPLE__)
  ::fcopyfile(from, to, nullptr, COPYFILE_XATTR);
  if (::fcopyfile(from, to, nullptr, COPYFILE_ACL) != 0 && errno != ENOTSUP) return false;
#endif
  return true;
}

bool sync_to_disk(int fd) {
#ifdef F_FULLFSYNC
  // On macOS, fsync leaves the data in the drive's cache. Not every file system can do better.
  if (::fcntl(fd, F_FULLFSYNC) == 0) return true;
#endif
  return ::fsync(fd) == 0;
}

bool has_holes([[maybe_unused]] int fd, [[maybe_unused]] const struct stat& status) {
#ifdef SEEK_HOLE
  const off_t hole = ::lseek(fd, 0, SEEK_HOLE);
  return hole >= 0 && hole < status.st_size;
#else
  return false;
#endif
}

std::uint64_t hole_at([[maybe_unused]] int fd, [[maybe_unused]] const struct stat& status,
                      [[maybe_unused]] std::uint64_t offset) {
#ifdef SEEK_DATA
  off_t data = ::lseek(fd, static_cast<off_t>(offset), SEEK_DATA);
  if (data < 0) data = errno == ENXIO ? status.st_size : 0;
  return std::max(static_cast<std::uint64_t>(data), offset) - offset;
#else
  return 0;
#endif
}

}  // namespace pawl::cli
