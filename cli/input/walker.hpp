// Turns the operands into the files to search, in a fixed order.
#pragma once

#include <dirent.h>
#include <sys/stat.h>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "input/input.hpp"
#include "input/walk_settings.hpp"

namespace pawl::cli {

/// A file to search, or a fault to report in its place.
struct Entry {
  std::string name;
  Input::Origin origin = Input::Origin::operand;
  /// The open directory that holds the file, and where in `name` the part below it starts.
  std::shared_ptr<DIR> directory = nullptr;
  std::size_t base = 0;
  /// Whether to open it means to wait, or to take what another entry might have read.
  bool is_stream = false;
  int error = 0;
  bool is_loop = false;
};

/// Files are handed out some at a time, so that threads seldom meet.
using Batch = std::vector<Entry>;

/// For one thread at a time. Goes depth first, with each directory sorted by the bytes of its
/// names.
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
  };
  struct Level {
    std::shared_ptr<DIR> directory;
    std::string prefix;
    dev_t device;
    ino_t inode;
    std::vector<Child> children;  ///< Those still to visit, the next one last.
  };

  /// Each returns about how many bytes it has added to the batch.
  std::size_t visit_operand(const std::string& name, Batch& batch);
  std::size_t visit_child(Batch& batch);
  void enter(Entry entry, std::string prefix, Batch& batch);

  const WalkSettings* settings_;
  std::vector<std::string> operands_;
  std::size_t next_operand_ = 0;
  std::vector<Level> levels_;
};

/// Returns a new descriptor, or -1 with errno set.
int open_entry(const Entry& entry, int flags);

}  // namespace pawl::cli
