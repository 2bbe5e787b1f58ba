// Turns the operands into the files to search, in a fixed order.
#pragma once

#include <dirent.h>
#include <sys/stat.h>

#include <cstddef>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "input/input.hpp"
#include "input/name_filter.hpp"
#include "input/place.hpp"
#include "input/walk_settings.hpp"
#include "system/file_system.hpp"

namespace pawl::cli {

/// A file to search, or a fault to report in its place.
struct Entry {
  std::string name;
  Input::Origin origin = Input::Origin::operand;
  /// The nearest open directory above the file, and where in `name` the part below it starts.
  std::shared_ptr<DIR> directory = nullptr;
  std::size_t base = 0;
  /// Whether to open it means to wait, or to take what another entry might have read.
  bool is_stream = false;
  int error = 0;
  bool is_loop = false;
  Wanted wanted = Wanted::yes;

  /// Valid while this entry is.
  [[nodiscard]] Place place() const {
    return {directory ? ::dirfd(directory.get()) : AT_FDCWD, name.c_str() + base};
  }
};

/// Files are handed out some at a time, so that threads seldom meet.
using Batch = std::vector<Entry>;

/// For one thread at a time. Goes depth first, with each directory sorted by the bytes of its
/// names. Leaves the upper half of the descriptors that the process may have to those who search.
/// Memory is linear in the depth of the tree.
class Walker {
 public:
  explicit Walker(const WalkSettings& settings);

  /// Empty once done().
  Batch next();

  [[nodiscard]] bool done() const { return levels_.empty() && next_operand_ == operands_.size(); }

 private:
  struct Child {
    std::string name;
    unsigned char type;
    int error = 0;
  };
  struct Level {
    std::shared_ptr<DIR> directory;  ///< This and `base` are as its entries will have them.
    std::size_t base;
    std::size_t prefix_size;  ///< How much of `path_` comes before the names of its children.
    FileId id;
    std::vector<Child> children;  ///< Those still to visit, the next one last.

    [[nodiscard]] bool has_own_directory() const { return directory && base == prefix_size; }
  };

  /// Each returns about how many bytes it has added to the batch.
  std::size_t visit_operand(const std::string& name, Batch& batch);
  std::size_t visit_child(Batch& batch);
  void enter(Entry entry, std::string prefix, Batch& batch);
  void leave();
  void close_distant_level();
  bool may_keep(int fd);
  void add_child(Level& level, Child child) const;
  [[nodiscard]] Wanted choose_file(const std::string& name) const;

  const WalkSettings* settings_;
  std::vector<std::string> operands_;
  std::size_t next_operand_ = 0;
  std::vector<Level> levels_;
  std::set<FileId> entered_;  // The directories of the levels.
  std::string path_;          // The prefix of the last level. The others' are prefixes of it.
  std::size_t descriptor_limit_ = 0;  // Asked for at the first directory.
};

}  // namespace pawl::cli
