// What pawl reads through libarchive: archives, and the rarer kinds of compression.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/source.hpp"

namespace pawl::cli {

/// Bytes that can be read in any order.
struct RandomAccess {
  std::uint64_t size = 0;
  /// Fills `room`, which ends within `size`, unless the file has shrunk.
  std::function<std::size_t(std::uint64_t offset, std::span<char> room)> read_at;
};

/// read() gives the contents of the member that next() gave last.
class Archive : public Source {
 public:
  struct Member {
    std::string path;
    bool is_encrypted = false;
  };

  /// Moves to the next regular file. Throws std::runtime_error at damage, after which it may be
  /// called again for whatever can still be reached.
  virtual std::optional<Member> next() = 0;
};

// `format` is a name from signature.hpp. Each throws std::runtime_error if it cannot be read.

/// For tar, which is read from start to end. `source` is borrowed.
std::unique_ptr<Archive> open_archive(Source& source, std::string_view format);

std::unique_ptr<Archive> open_archive(RandomAccess bytes, std::string_view format);

/// The decompressed contents of `source`, which is borrowed.
std::unique_ptr<Source> open_filter(Source& source, std::string_view format);

}  // namespace pawl::cli
