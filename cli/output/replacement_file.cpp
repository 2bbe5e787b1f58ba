// Where the file system allows, the new file has no name until it is whole, so a kill leaves
// nothing.
#include "output/replacement_file.hpp"

#include <fcntl.h>
#include <sys/xattr.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <utility>

namespace pawl::cli {
namespace {

constexpr const char* cannot_write = "left as it was: cannot write its replacement";

/// Calls a function of the getxattr family once for the size and once for the bytes.
template <class Query>
std::string fetch(const Query& query) {
  const ssize_t room = query(nullptr, 0);
  std::string bytes(room > 0 ? static_cast<std::size_t>(room) : 0, '\0');
  if (!bytes.empty() && query(bytes.data(), bytes.size()) != room) {
    throw std::runtime_error("left as it was: its attributes changed while it was rewritten");
  }
  return bytes;
}

/// Access lists decide who may read the file, so they must carry over. The others do if allowed.
void copy_extended_attributes(int from, int to) {
  constexpr const char* access_list = "system.posix_acl_access";
  ::fremovexattr(to, access_list);  // Inherited from the folder.
  const std::string names =
      fetch([&](char* room, std::size_t size) { return ::flistxattr(from, room, size); });
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const char* const name = names.c_str() + at;
    const std::string value =
        fetch([&](char* room, std::size_t size) { return ::fgetxattr(from, name, room, size); });
    if (::fsetxattr(to, name, value.data(), value.size(), 0) != 0 &&
        std::string_view(name) == access_list) {
      throw_errno("left as it was: cannot keep its access list");
    }
  }
}

}  // namespace

ReplacementFile::ReplacementFile(std::string path, int original, const struct stat& before)
    : path_(std::move(path)),
      folder_(path_.substr(0, path_.rfind('/') + 1)),
      original_(original),
      before_(before) {
  // A file without a name gets one through /proc.
  if (::access("/proc/self/fd", X_OK) == 0) {
    file_ = Descriptor(::open(folder_.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600));
  }
  if (file_.is_open()) return;
  std::string name = folder_ + ".pawl-XXXXXX";
  file_ = Descriptor(::mkostemp(name.data(), O_CLOEXEC));
  if (!file_.is_open()) throw_errno("left as it was: cannot create a file in its folder");
  temporary_name_ = std::move(name);
}

ReplacementFile::~ReplacementFile() {
  if (!temporary_name_.empty()) ::unlink(temporary_name_.c_str());
}

void ReplacementFile::drain() {
  file_.write_all(pending_.view(), cannot_write);
  pending_.clear();
}

void ReplacementFile::commit() {
  drain();
  copy_attributes();
  if (::fsync(file_.get()) != 0) throw_errno(cannot_write);
  check_unchanged();
  if (temporary_name_.empty()) give_name();
  if (std::rename(temporary_name_.c_str(), path_.c_str()) != 0) {
    throw_errno("left as it was: cannot be replaced");
  }
  temporary_name_.clear();
}

void ReplacementFile::copy_attributes() const {
  // A change of owner clears the set-ID bits, so the mode comes last.
  struct stat created{};
  if (::fstat(file_.get(), &created) != 0) throw_errno(cannot_write);
  if ((created.st_uid != before_.st_uid || created.st_gid != before_.st_gid) &&
      ::fchown(file_.get(), before_.st_uid, before_.st_gid) != 0) {
    throw_errno("left as it was: cannot keep its owner");
  }
  copy_extended_attributes(original_, file_.get());
  if (::fchmod(file_.get(), before_.st_mode & 07777) != 0) {
    throw_errno("left as it was: cannot keep its mode");
  }
}

void ReplacementFile::give_name() {
  const std::string self = "/proc/self/fd/" + std::to_string(file_.get());
  for (int attempt = 0;; ++attempt) {
    std::string name =
        folder_ + ".pawl-" + std::to_string(before_.st_ino) + "-" + std::to_string(attempt);
    if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) {
      temporary_name_ = std::move(name);
      return;
    }
    if (errno != EEXIST) throw_errno(cannot_write);
  }
}

void ReplacementFile::check_unchanged() const {
  struct stat now{};
  if (::stat(path_.c_str(), &now) != 0 || now.st_dev != before_.st_dev ||
      now.st_ino != before_.st_ino || now.st_size != before_.st_size ||
      now.st_mtim.tv_sec != before_.st_mtim.tv_sec ||
      now.st_mtim.tv_nsec != before_.st_mtim.tv_nsec) {
    throw std::runtime_error("not rewritten: another program changed it meanwhile");
  }
}

}  // namespace pawl::cli
