// Which files to search.
#pragma once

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
};

}  // namespace pawl::cli
