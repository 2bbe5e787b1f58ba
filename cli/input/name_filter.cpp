// Matches globs as GNU grep does.
#include "input/name_filter.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <cstring>

namespace pawl::cli {
namespace {

// A path also matches by any tail that follows a slash.
bool matches(const Glob& glob, const char* name) {
  for (const char* tail = name; tail != nullptr;) {
    if ((tail == name || *tail != '/') && ::fnmatch(glob.text.c_str(), tail, 0) == 0) return true;
    tail = std::strchr(tail, '/');
    if (tail != nullptr) ++tail;
  }
  return false;
}

template <class Matches>
Wanted choose(const std::vector<Glob>& globs, Matches is_match) {
  const auto last = std::find_if(globs.rbegin(), globs.rend(), is_match);
  if (last != globs.rend()) return last->include ? Wanted::yes : Wanted::no;
  return !globs.empty() && globs.front().include ? Wanted::if_archive : Wanted::yes;
}

}  // namespace

Wanted choose_by_name(const std::vector<Glob>& globs, const std::string& name) {
  return choose(globs, [&](const Glob& glob) { return matches(glob, name.c_str()); });
}

Wanted choose_member(const WalkSettings& settings, const std::string& path) {
  std::size_t start = 0;
  for (std::size_t end = 0; (end = path.find('/', start)) != std::string::npos; start = end + 1) {
    const std::string folder = path.substr(start, end - start);
    if (folder == "." || folder.empty()) continue;
    if (choose_by_name(settings.directory_globs, folder) != Wanted::yes) return Wanted::no;
  }
  return choose(settings.file_globs, [&](const Glob& glob) {
    return matches(glob, path.c_str() + (glob.text.find('/') == std::string::npos ? start : 0));
  });
}

}  // namespace pawl::cli
