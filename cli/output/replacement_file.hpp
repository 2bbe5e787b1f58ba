// Puts new contents in a file's place, all at once or not at all.
#pragma once

#include <sys/stat.h>

#include <string>
#include <string_view>

#include "system/buffer.hpp"
#include "system/descriptor.hpp"

namespace pawl::cli {

/// The contents go to a new file in the same folder, which is synced and then renamed over the old
/// one. Until then the old one is untouched. Every failure throws std::runtime_error.
class ReplacementFile {
 public:
  /// `path` has no symlinks. `original` is open on it, and had the status `before` when opened.
  ReplacementFile(std::string path, int original, const struct stat& before);
  ReplacementFile(const ReplacementFile&) = delete;
  ReplacementFile& operator=(const ReplacementFile&) = delete;
  ~ReplacementFile();

  void write(std::string_view bytes) {
    pending_.append(bytes);
    if (pending_.size() >= write_size) drain();
  }

  /// Refuses if the original has changed meanwhile, as that change would be lost.
  void commit();

 private:
  static constexpr std::size_t write_size = std::size_t{128} << 10;

  void drain();
  void copy_attributes() const;
  void give_name();
  void check_unchanged() const;

  std::string path_;
  std::string folder_;
  int original_;
  struct stat before_;
  Descriptor file_;
  std::string temporary_name_;  // Empty while the new file has no name of its own.
  Buffer pending_;
};

}  // namespace pawl::cli
