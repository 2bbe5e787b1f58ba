// Applies --include, --exclude and --exclude-dir to names.
#pragma once

#include <string>
#include <vector>

#include "input/walk_settings.hpp"

namespace pawl::cli {

enum class Wanted {
  yes,
  no,
  if_archive,  ///< No glob names it, but an --include may name one of its members.
};

/// The last glob that matches decides. If none does, a list that opens with --include leaves out.
Wanted choose_by_name(const std::vector<Glob>& globs, const std::string& name);

/// As if the archive were unpacked and walked, but a glob may also name folders, as in "log/*.txt".
Wanted choose_member(const WalkSettings& settings, const std::string& path);

}  // namespace pawl::cli
