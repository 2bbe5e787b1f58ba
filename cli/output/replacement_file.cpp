// Where the file system allows, the new file has no name until it is complete, so that even SIGKILL
// can leave it behind only in the instant before the rename.
#include "output/replacement_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <stdexcept>
#include <utility>

#include "system/file_system.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {
namespace {

constexpr const char* cannot_write = "left as it was: cannot write its replacement";

}  // namespace

void ReplacementFile::take_free_name(const std::function<bool(const char*)>& make,
                                     const char* failure) {
  const std::string stem = ".pawl-" + std::to_string(before_.st_ino) + "-";
  for (int attempt = 0; !temporary_name_.create(stem + std::to_string(attempt), make); ++attempt) {
    if (errno != EEXIST) throw_errno(failure);
  }
}

ReplacementFile::ReplacementFile(Location location, int original, const struct stat& before)
    : location_(std::move(location)),
      original_(original),
      before_(before),
      sparse_(has_holes(original, before)),
      file_(create_unnamed(folder())),
      temporary_name_(folder()) {
  if (file_.is_open()) return;
  const auto create = [this](const char* name) {
    constexpr int flags = O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC;
    file_ = Descriptor(::openat(folder(), name, flags, 0600));
    return file_.is_open();
  };
  take_free_name(create, "left as it was: cannot create a file in its folder");
}

void ReplacementFile::keep_hole(std::uint64_t size) {
  drain();
  size_ += size;
}

void ReplacementFile::drain() {
  constexpr std::size_t smallest_hole = 4096;
  std::string_view rest = pending_.view();
  std::size_t data = sparse_ ? 0 : rest.size();  // How much of `rest` is known to need writing.
  while (data < rest.size()) {
    const std::string_view block =
        rest.substr(data, smallest_hole - (size_ + data) % smallest_hole);
    if (!is_all_zeros(block)) {
      data += block.size();
      continue;
    }
    write_data(rest.substr(0, data));
    size_ += block.size();
    rest.remove_prefix(std::exchange(data, 0) + block.size());
  }
  write_data(rest);
  pending_.clear();
}

void ReplacementFile::write_data(std::string_view bytes) {
  if (bytes.empty()) return;
  if (sparse_ && ::lseek(file_.get(), static_cast<off_t>(size_), SEEK_SET) < 0) {
    throw_errno(cannot_write);
  }
  file_.write_all(bytes, cannot_write);
  size_ += bytes.size();
}

void ReplacementFile::commit() {
  drain();
  if (sparse_ && ::ftruncate(file_.get(), static_cast<off_t>(size_)) != 0) {
    throw_errno(cannot_write);
  }
  copy_attributes();
  if (!sync_to_disk(file_.get())) throw_errno(cannot_write);
  check_unchanged();
  if (!temporary_name_.exists()) {
    take_free_name([this](const char* name) { return give_name(file_.get(), folder(), name); },
                   cannot_write);
  }
  if (!temporary_name_.rename_to(location_.name)) throw_errno("left as it was: cannot be replaced");
  sync_folder();
}

void ReplacementFile::copy_attributes() const {
  // A change of owner clears the set-ID bits, so the mode comes last.
  struct stat created{};
  if (::fstat(file_.get(), &created) != 0) throw_errno(cannot_write);
  if ((created.st_uid != before_.st_uid || created.st_gid != before_.st_gid) &&
      ::fchown(file_.get(), before_.st_uid, before_.st_gid) != 0) {
    throw_errno("left as it was: cannot keep its owner");
  }
  if (!copy_extended_attributes(original_, file_.get())) {
    throw_errno("left as it was: cannot keep its access list");
  }
  if (::fchmod(file_.get(), before_.st_mode & 07777) != 0) {
    throw_errno("left as it was: cannot keep its mode");
  }
  // fchmod succeeds, but drops the set-group-ID bit, for a user who is not in the file's group.
  if (::fstat(file_.get(), &created) != 0) throw_errno(cannot_write);
  if (const mode_t lost = before_.st_mode & ~created.st_mode; (lost & (S_ISUID | S_ISGID)) != 0) {
    throw std::runtime_error((lost & S_ISGID) != 0
                                 ? "left as it was: cannot keep its set-group-ID bit"
                                 : "left as it was: cannot keep its set-user-ID bit");
  }
}

void ReplacementFile::check_unchanged() const {
  struct stat now{};
  if (::fstatat(folder(), location_.name.c_str(), &now, AT_SYMLINK_NOFOLLOW) != 0 ||
      FileId::of(now) != FileId::of(before_) || now.st_size != before_.st_size ||
      modification_time(now).tv_sec != modification_time(before_).tv_sec ||
      modification_time(now).tv_nsec != modification_time(before_).tv_nsec) {
    throw std::runtime_error("not rewritten: another program changed it meanwhile");
  }
}

// Without this a power cut could bring the old file back. It cannot be done for a folder that may
// not be listed, nor on every file system.
void ReplacementFile::sync_folder() const {
  const Descriptor readable(::openat(folder(), ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (readable.is_open() && !sync_to_disk(readable.get()) && errno != EINVAL && errno != ENOTSUP) {
    throw_errno("rewritten, but its folder cannot be synced");
  }
}

}  // namespace pawl::cli
