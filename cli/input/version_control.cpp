// By name, and for a repository that may have any name, by what it holds.
#include "input/version_control.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>

#include "system/file_system.hpp"
#include "system/location.hpp"

namespace pawl::cli {
namespace {

// In a submodule or a linked worktree, .git is a file. Fossil's two are files as well.
constexpr std::array hidden_names = {".bzr",   ".fslckout", ".git",    ".hg",  ".jj",
                                     ".pijul", ".repo",     ".sl",     ".svn", "_MTN",
                                     "_svn",   "_darcs",    "_FOSSIL_"};
constexpr std::array folder_names = {"BitKeeper", "CVS", "CVSROOT", "RCS", "SCCS", "{arch}"};

bool is_among(const auto& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

/// A bare Git repository, or the server's side of Subversion.
bool is_repository(int base, const std::string& path) {
  const auto holds = [&](const char* entry) {
    return ::faccessat(base, (path + '/' + entry).c_str(), F_OK, 0) == 0;
  };
  return (holds("HEAD") && holds("objects") && holds("refs")) ||
         (holds("db/fs-type") && holds("format"));
}

bool holds_records(int folder, const std::string& name, bool is_folder) {
  if (is_among(hidden_names, name)) return true;
  if (!is_folder) return name.ends_with(",v");
  return is_among(folder_names, name) || is_repository(folder, name);
}

std::optional<FileId> id_of(int folder, const char* name) {
  struct stat status{};
  if (::fstatat(folder, name, &status, 0) != 0) return std::nullopt;
  return FileId::of(status);
}

/// Whether `folder`, or one above it, holds records. Only its parent knows a folder's name.
bool lies_in_records(Descriptor folder) {
  while (!is_repository(folder.get(), ".")) {
    const std::optional<FileId> id = id_of(folder.get(), ".");
    const Descriptor& parent = folder = open_folder(folder.get(), "..");
    if (!parent.is_open() || id_of(parent.get(), ".") == id) return false;
    const auto is_it = [&](const char* name) { return id_of(parent.get(), name) == id; };
    if (std::ranges::any_of(hidden_names, is_it) || std::ranges::any_of(folder_names, is_it)) {
      return true;
    }
  }
  return true;
}

}  // namespace

bool is_version_control(int folder, const std::string& name, unsigned char type) {
  if (type != DT_LNK) return holds_records(folder, name, type == DT_DIR);
  try {
    Location target = locate(folder, name);
    Descriptor inside = open_folder(target.folder.get(), target.name);
    return holds_records(folder, name, inside.is_open()) ||
           holds_records(target.folder.get(), target.name, inside.is_open()) ||
           lies_in_records(std::move(inside.is_open() ? inside : target.folder));
  } catch (const std::system_error&) {
    return false;  // A broken link, which is reported when it is opened.
  }
}

}  // namespace pawl::cli
