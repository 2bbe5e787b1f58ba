// What each mode implements, and what it is given to work with.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "input/input.hpp"
#include "output/heading.hpp"
#include "output/output.hpp"
#include "output/progress.hpp"

namespace pawl::cli {

inline Heading heading_of(const Input& input) {
  Heading heading{input.name(), input.show_name(), std::nullopt};
  if (S_ISREG(input.status().st_mode)) heading.size = input.status().st_size;
  return heading;
}

/// The thread that searches a file.
class Worker {
 public:
  /// Prints what was found in one piece of a file. Returns false if no more pieces are wanted.
  using Commit = std::function<bool()>;

  virtual Output& output() = 0;
  virtual Progress& progress() = 0;

  /// Whether share() is worth its cost for this many bytes.
  [[nodiscard]] virtual bool should_share(std::uint64_t size) const = 0;

  /// The size to cut pieces to: a multiple of block_size().
  [[nodiscard]] virtual std::size_t piece_size() const = 0;

  /// The memory that one Commit may hold. A scan that finds more leaves the rest to its Commit.
  [[nodiscard]] virtual std::size_t piece_room() const = 0;

  /// Calls `scan` for pieces 0 to `pieces` - 1 on any threads, and runs what it returns on this
  /// thread, in order. `scan` must not use output(). What it throws is thrown here, in its turn.
  virtual void share(std::uint64_t pieces, const std::function<Commit(std::uint64_t)>& scan) = 0;

 protected:
  ~Worker() = default;
};

/// One object serves all threads.
class FileSearch {
 public:
  virtual ~FileSearch() = default;

  /// Prints the lines or occurrences of one input, if SearchSettings::prints_matches(), and adds
  /// their number to `found`. With -q, -l or -L it may stop at the first. The caller prints what
  /// -c, -l and -L ask for, and reports an exception as "pawl: FILE: what", with exit status 2.
  virtual void search(const Input& input, Worker& worker, std::uint64_t& found) const = 0;

  /// Has the last word, when all files are done.
  virtual void conclude(Console& /*console*/) const {}
};

}  // namespace pawl::cli
