// What replacing a file needs of the system, where Linux and macOS differ.
#pragma once

#include <sys/stat.h>

#include <compare>
#include <cstdint>
#include <ctime>
#include <string>

#include "system/descriptor.hpp"

namespace pawl::cli {

/// Tells a file from all others, under any path or link.
struct FileId {
  dev_t device;
  ino_t inode;

  static FileId of(const struct stat& status) { return {status.st_dev, status.st_ino}; }

  friend auto operator<=>(const FileId&, const FileId&) = default;
};

timespec modification_time(const struct stat& status);

/// Opens a folder to name files in it, if possible without the right to list it.
Descriptor open_folder(int base, const std::string& path);

/// A new file in `folder` that has no name yet. Not open if the system has no such files.
Descriptor create_unnamed(int folder);

// These return false and set errno on failure.

/// For a file from create_unnamed. Allocates no memory.
bool give_name(int file, int folder, const char* name);

/// Access lists decide who may read the file, so only they must carry over. The rest do if allowed.
bool copy_extended_attributes(int from, int to);

/// Returns once a file or folder would outlast a power cut.
bool sync_to_disk(int fd);

// These two move the descriptor's position.

bool has_holes(int fd, const struct stat& status);

/// The size of the hole that starts at `offset`: 0 if there is data, or no way to tell.
std::uint64_t hole_at(int fd, const struct stat& status, std::uint64_t offset);

}  // namespace pawl::cli
