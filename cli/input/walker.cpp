// Reads directories, and applies --include, --exclude, -d and -D.
#include "input/walker.hpp"

#include <fcntl.h>
#include <fnmatch.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <string_view>
#include <utility>

namespace pawl::cli {
namespace {

// A file in a directory is taken to be of a usual size, as finding out would cost a system call.
constexpr std::size_t usual_file_size = std::size_t{16} << 10;
constexpr std::size_t batch_size = 24 * usual_file_size;

// An operand also matches by any tail that follows a slash.
bool matches(const Glob& glob, const char* name) {
  for (const char* tail = name; tail != nullptr;) {
    if ((tail == name || *tail != '/') && ::fnmatch(glob.text.c_str(), tail, 0) == 0) return true;
    tail = std::strchr(tail, '/');
    if (tail != nullptr) ++tail;
  }
  return false;
}

// The last glob that matches decides. If none does, a list that opens with --include excludes.
bool excluded(const std::vector<Glob>& globs, const std::string& name) {
  const auto last = std::find_if(globs.rbegin(), globs.rend(),
                                 [&](const Glob& glob) { return matches(glob, name.c_str()); });
  if (last != globs.rend()) return !last->include;
  return !globs.empty() && globs.front().include;
}

bool raise_descriptor_limit() {
  rlimit limit{};
  if (::getrlimit(RLIMIT_NOFILE, &limit) != 0) return false;
  limit.rlim_cur = limit.rlim_max;
  return ::setrlimit(RLIMIT_NOFILE, &limit) == 0;
}

}  // namespace

int open_entry(const Entry& entry, int flags) {
  const int directory = entry.directory ? ::dirfd(entry.directory.get()) : AT_FDCWD;
  const auto open = [&] {
    return ::openat(directory, entry.name.c_str() + entry.base,
                    flags | O_RDONLY | O_NOCTTY | O_CLOEXEC);
  };
  const int fd = open();
  // Each level of a deep tree holds a descriptor.
  return fd < 0 && errno == EMFILE && raise_descriptor_limit() ? open() : fd;
}

Walker::Walker(const WalkSettings& settings) : settings_(&settings), operands_(settings.files) {
  if (operands_.empty()) {
    operands_.emplace_back(settings.directories == Directories::recurse ? "." : "-");
  }
}

Batch Walker::next() {
  Batch batch;
  for (std::size_t size = 0; size < batch_size && !done();) {
    size += levels_.empty() ? visit_operand(operands_[next_operand_++], batch) : visit_child(batch);
    while (!levels_.empty() && levels_.back().children.empty()) levels_.pop_back();
  }
  return batch;
}

std::size_t Walker::visit_operand(const std::string& name, Batch& batch) {
  if (name == "-") {
    batch.push_back(
        {.name = settings_->label, .origin = Input::Origin::standard_input, .is_stream = true});
    return usual_file_size;
  }
  struct stat status{};
  if (::stat(name.c_str(), &status) != 0) {
    const int error = errno;
    batch.push_back({.name = name, .error = error});
    return usual_file_size;
  }
  const bool is_directory = S_ISDIR(status.st_mode);
  const bool is_stream = !is_directory && !S_ISREG(status.st_mode);
  if (is_directory) {
    const bool implied = settings_->files.empty();
    if (settings_->directories == Directories::skip) return 0;
    if (!implied && excluded(settings_->directory_globs, name)) return 0;
    if (settings_->directories == Directories::recurse) {
      const std::string prefix = name.substr(0, name.find_last_not_of('/') + 1) + '/';
      enter({.name = name}, implied ? "" : prefix, batch);
      return 0;
    }
  } else if (excluded(settings_->file_globs, name) ||
             (is_stream && settings_->devices == Devices::skip)) {
    return 0;
  }
  batch.push_back({.name = name, .is_stream = is_stream});
  return std::max(usual_file_size, static_cast<std::size_t>(status.st_size));
}

std::size_t Walker::visit_child(Batch& batch) {
  Level& level = levels_.back();
  Child child = std::move(level.children.back());
  level.children.pop_back();
  Entry entry{level.prefix + child.name, Input::Origin::directory, level.directory,
              level.prefix.size()};

  if (child.type == DT_UNKNOWN || (child.type == DT_LNK && settings_->follow_links)) {
    struct stat status{};
    const int flags = settings_->follow_links ? 0 : AT_SYMLINK_NOFOLLOW;
    if (::fstatat(::dirfd(level.directory.get()), child.name.c_str(), &status, flags) == 0) {
      child.type = static_cast<unsigned char>(IFTODT(status.st_mode));
    } else {
      entry.error = errno;
      child.type = DT_REG;
    }
  }
  if (child.type == DT_DIR) {
    if (excluded(settings_->directory_globs, child.name)) return 0;
    std::string prefix = entry.name + '/';
    enter(std::move(entry), std::move(prefix), batch);
    return 0;
  }
  if (child.type == DT_LNK || excluded(settings_->file_globs, child.name)) return 0;
  entry.is_stream = child.type != DT_REG;
  if (entry.is_stream && settings_->devices != Devices::read) return 0;
  batch.push_back(std::move(entry));
  return usual_file_size;
}

void Walker::enter(Entry entry, std::string prefix, Batch& batch) {
  const bool follow = settings_->follow_links || entry.origin == Input::Origin::operand;
  const int fd = open_entry(entry, O_DIRECTORY | (follow ? 0 : O_NOFOLLOW));
  struct stat status{};
  DIR* const stream = fd >= 0 && ::fstat(fd, &status) == 0 ? ::fdopendir(fd) : nullptr;
  if (stream == nullptr) {
    entry.error = errno;
    if (fd >= 0) ::close(fd);
    return batch.push_back(std::move(entry));
  }
  Level level{{stream, [](DIR* open) { ::closedir(open); }},
              std::move(prefix),
              status.st_dev,
              status.st_ino,
              {}};
  entry.is_loop = std::ranges::any_of(levels_, [&](const Level& above) {
    return above.device == level.device && above.inode == level.inode;
  });
  if (entry.is_loop) return batch.push_back(std::move(entry));

  while (true) {
    errno = 0;
    const dirent* const child = ::readdir(stream);
    if (child == nullptr) break;
    const std::string_view name = child->d_name;
    if (name != "." && name != "..") level.children.push_back({std::string(name), child->d_type});
  }
  entry.error = errno;
  if (entry.error != 0) batch.push_back(std::move(entry));
  std::ranges::sort(level.children, std::ranges::greater{}, &Child::name);
  levels_.push_back(std::move(level));
}

}  // namespace pawl::cli
