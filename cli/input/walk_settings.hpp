// Which files to search.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace pawl::cli {

enum class Directories { read, recurse, skip };
enum class Devices { read_operands, read, skip };

/// One --include, --exclude or --exclude-dir.
struct Glob {
  std::string text;
  bool include = false;
};

struct WalkSettings {
  std::vector<std::string> files;
  std::string label = "(standard input)";
  Directories directories = Directories::read;
  Devices devices = Devices::read_operands;
  bool follow_links = false;
  std::vector<Glob> file_globs;
  std::vector<Glob> directory_globs;
  bool archives = false;  ///< Whether the globs also apply to the members of archives.

  /// If set, is asked about each entry of a folder, and leaves it out by returning true. `type` is
  /// a DT_ value, and is DT_LNK even for a link that is about to be followed.
  std::function<bool(int folder, const std::string& name, unsigned char type)> prune;
};

}  // namespace pawl::cli
