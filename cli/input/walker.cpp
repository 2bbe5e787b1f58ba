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

// An open directory costs a descriptor and a buffer, so only the deepest levels keep theirs.
constexpr std::size_t most_open_levels = 32;

/// Takes over `fd`, which may be -1, and fills in `status`. Returns null with errno set on failure.
std::shared_ptr<DIR> open_directory(int fd, struct stat& status) {
  if (DIR* const stream = fd >= 0 && ::fstat(fd, &status) == 0 ? ::fdopendir(fd) : nullptr) {
    return {stream, [](DIR* open) { ::closedir(open); }};
  }
  const int error = errno;
  if (fd >= 0) ::close(fd);
  errno = error;
  return nullptr;
}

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
    while (!levels_.empty() && levels_.back().children.empty()) leave();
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
  Entry entry{path_ + child.name, Input::Origin::directory, level.directory, level.base};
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
  std::shared_ptr<DIR> directory = open_directory(fd, status);
  if (!directory) {
    entry.error = errno;
    return batch.push_back(std::move(entry));
  }
  Level level{std::move(directory), prefix.size(), prefix.size(), FileId::of(status), {}};
  entry.is_loop = entered_.contains(level.id);
  if (entry.is_loop) return batch.push_back(std::move(entry));

  while (true) {
    errno = 0;
    const dirent* const child = ::readdir(level.directory.get());
    if (child == nullptr) break;
    const std::string_view name = child->d_name;
    if (name != "." && name != "..") add_child(level, {std::string(name), child->d_type});
  }
  entry.error = errno;
  if (!may_keep(fd)) {
    level.directory = entry.directory;
    level.base = entry.base;
  }
  if (entry.error != 0) batch.push_back(std::move(entry));
  std::ranges::sort(level.children, std::ranges::greater{}, &Child::name);
  entered_.insert(level.id);
  levels_.push_back(std::move(level));
  path_ = std::move(prefix);
  close_distant_level();
}

// Only a level that leave() can open again is closed. After a symlink, ".." leads elsewhere.
void Walker::close_distant_level() {
  const std::size_t kept = std::clamp<std::size_t>(descriptor_limit_ / 8, 1, most_open_levels);
  if (levels_.size() <= kept) return;
  const Level& below = levels_[levels_.size() - kept];
  Level& distant = levels_[levels_.size() - kept - 1];
  struct stat status{};
  if (below.has_own_directory() &&
      ::fstatat(::dirfd(below.directory.get()), "..", &status, 0) == 0 &&
      FileId::of(status) == distant.id) {
    distant.directory = nullptr;
    distant.base = 0;
  }
}

// If the level above cannot be opened again, its entries go by their whole paths.
void Walker::leave() {
  const Level left = std::move(levels_.back());
  levels_.pop_back();
  entered_.erase(left.id);
  if (levels_.empty()) return;
  Level& level = levels_.back();
  path_.resize(level.prefix_size);
  if (level.directory || !left.has_own_directory()) return;
  struct stat status{};
  const int fd = Place(::dirfd(left.directory.get()), "..").open(O_DIRECTORY);
  auto directory = open_directory(fd, status);
  if (directory && FileId::of(status) == level.id && may_keep(fd)) {
    level.directory = std::move(directory);
    level.base = level.prefix_size;
  }
}

// A new descriptor is the lowest that is free, so its number tells how many are in use.
bool Walker::may_keep(int fd) {
  if (descriptor_limit_ == 0) descriptor_limit_ = usable_descriptors();
  return static_cast<std::size_t>(fd) < descriptor_limit_ / 2;
}

}  // namespace pawl::cli
