// What pawl reads through libarchive: archives, and the rarer kinds of compression.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "input/random_access.hpp"
#include "input/source.hpp"

namespace pawl::cli {

/// read() gives the contents of the member that next() gave last.
class Archive : public Source {
 public:
  struct Member {
    std::string path;
    bool is_encrypted = false;
  };

  /// Moves to the next regular file, or other entry that has data. Throws std::runtime_error at
  /// damage, after which it may be called again for whatever can still be reached.
  virtual std::optional<Member> next() = 0;

  /// How many bytes of the input have been taken as part of the archive.
  [[nodiscard]] virtual std::uint64_t used() const = 0;
};

/// The kind of archive that libarchive takes `head` for, if it can be loaded. Never tar or zip.
std::optional<std::string_view> ask_libarchive(std::string_view head);

// `format` is a name from signature.hpp. Each throws std::runtime_error if it cannot be read.

/// Reads from start to end, and so without a zip's index. `source` is borrowed, and once next() has
/// reached the end of a cpio, it is left just after that.
std::unique_ptr<Archive> open_archive(Lookahead& source, std::string_view format);

std::unique_ptr<Archive> open_archive(RandomAccess bytes, std::string_view format);

/// The decompressed contents of `source`, which is borrowed.
std::unique_ptr<Source> open_filter(Lookahead& source, std::string_view format);

}  // namespace pawl::cli
