// Reads directories, and applies --include, --exclude, -d and -D.
#include "input/walker.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <string_view>
#include <utility>

#include "system/limits.hpp"

namespace pawl::cli {
namespace {

// A file in a directory is taken to be of a usual size, as finding out would cost a system call.
constexpr std::size_t usual_file_size = std::size_t{16} << 10;
constexpr std::size_t batch_size = 24 * usual_file_size;

}  // namespace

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
  if (const Place place(AT_FDCWD, name.c_str());
      ::fstatat(place.folder(), place.name(), &status, 0) != 0) {
    const int error = errno;
    batch.push_back({.name = name, .error = error});
    return usual_file_size;
  }
  const bool is_directory = S_ISDIR(status.st_mode);
  const bool is_stream = !is_directory && !S_ISREG(status.st_mode);
  const Wanted wanted = is_directory ? Wanted::yes : choose_file(name);
  if (is_directory) {
    const bool implied = settings_->files.empty();
    if (settings_->directories == Directories::skip) return 0;
    if (!implied && choose_by_name(settings_->directory_globs, name) != Wanted::yes) return 0;
    if (settings_->directories == Directories::recurse) {
      const std::string prefix = name.substr(0, name.find_last_not_of('/') + 1) + '/';
      enter({.name = name}, implied ? "" : prefix, batch);
      return 0;
    }
  } else if (wanted == Wanted::no || (is_stream && settings_->devices == Devices::skip)) {
    return 0;
  }
  batch.push_back({.name = name, .is_stream = is_stream, .wanted = wanted});
  return std::max(usual_file_size, static_cast<std::size_t>(status.st_size));
}

Wanted Walker::choose_file(const std::string& name) const {
  const Wanted wanted = choose_by_name(settings_->file_globs, name);
  return wanted == Wanted::if_archive && !settings_->archives ? Wanted::no : wanted;
}

std::size_t Walker::visit_child(Batch& batch) {
  Level& level = levels_.back();
  const Child child = std::move(level.children.back());
  level.children.pop_back();
  Entry entry{level.prefix + child.name, Input::Origin::directory, level.directory, level.base};
  entry.error = child.error;
  if (child.type == DT_DIR) {
    if (choose_by_name(settings_->directory_globs, child.name) != Wanted::yes) return 0;
    std::string prefix = entry.name + '/';
    enter(std::move(entry), std::move(prefix), batch);
    return 0;
  }
  entry.wanted = choose_file(child.name);
  if (child.type == DT_LNK || entry.wanted == Wanted::no) return 0;
  entry.is_stream = child.type != DT_REG;
  if (entry.is_stream && settings_->devices != Devices::read) return 0;
  batch.push_back(std::move(entry));
  return usual_file_size;
}

void Walker::add_child(Level& level, Child child) const {
  const int folder = ::dirfd(level.directory.get());
  const auto find_type = [&](int flags) {
    struct stat status{};
    if (::fstatat(folder, child.name.c_str(), &status, flags) != 0) child.error = errno;
    child.type = static_cast<unsigned char>(IFTODT(child.error != 0 ? S_IFREG : status.st_mode));
  };
  if (child.type == DT_UNKNOWN) find_type(AT_SYMLINK_NOFOLLOW);
  if (settings_->prune && settings_->prune(folder, child.name, child.type)) return;
  if (child.type == DT_LNK && settings_->follow_links) find_type(0);
  level.children.push_back(std::move(child));
}

void Walker::enter(Entry entry, std::string prefix, Batch& batch) {
  const bool follow = settings_->follow_links || entry.origin == Input::Origin::operand;
  const int fd = entry.place().open(O_DIRECTORY | (follow ? 0 : O_NOFOLLOW));
  struct stat status{};
  DIR* const stream = fd >= 0 && ::fstat(fd, &status) == 0 ? ::fdopendir(fd) : nullptr;
  if (stream == nullptr) {
    entry.error = errno;
    if (fd >= 0) ::close(fd);
    return batch.push_back(std::move(entry));
  }
  Level level{{stream, [](DIR* open) { ::closedir(open); }},
              prefix.size(),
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
    if (name != "." && name != "..") add_child(level, {std::string(name), child->d_type});
  }
  entry.error = errno;
  // A new descriptor is the lowest that is free, so its number tells how many are in use.
  if (descriptor_limit_ == 0) descriptor_limit_ = usable_descriptors();
  if (static_cast<std::size_t>(fd) >= descriptor_limit_ / 2) {
    level.directory = entry.directory;
    level.base = entry.base;
  }
  if (entry.error != 0) batch.push_back(std::move(entry));
  std::ranges::sort(level.children, std::ranges::greater{}, &Child::name);
  levels_.push_back(std::move(level));
}

}  // namespace pawl::cli
