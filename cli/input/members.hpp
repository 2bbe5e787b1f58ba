// Finds the files within archives, and within archives within those.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "input/input.hpp"
#include "input/name_filter.hpp"

namespace pawl::cli {

/// An archive can be made that holds itself.
inline constexpr int max_archive_depth = 8;

struct MemberVisitor {
  bool shows_names = true;
  /// Passes over the text that the file's own bytes show, once its outer compression is undone.
  bool only_hidden = false;
  /// By a member's path in its archive.
  std::function<Wanted(const std::string& path)> choose;
  /// Is given each file that is not itself an archive.
  std::function<void(const Input&)> search;
  /// Is told of each member or archive that cannot be read. The walk goes on after it.
  std::function<void(const std::string& name, const std::runtime_error&)> report;
};

/// Visits the members of `input`, named as in "bundle.tgz{dir/member}", or else `input` itself.
void visit_members(const Input& input, Wanted wanted, const MemberVisitor& visitor);

}  // namespace pawl::cli
