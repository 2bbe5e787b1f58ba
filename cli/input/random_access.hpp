// Bytes that can be read in any order: a regular file, or a copy of a stream.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "input/input.hpp"
#include "input/source.hpp"
#include "system/spill.hpp"

namespace pawl::cli {

struct RandomAccess {
  /// Borrows `file`, which is seekable.
  static RandomAccess of(const Input& file);

  std::uint64_t size = 0;
  /// Fills `room`, which ends within `size`, unless the file has shrunk.
  std::function<std::size_t(std::uint64_t offset, std::span<char> room)> read_at;
  /// The end of the hole that `offset` lies in, or else `offset`.
  std::function<std::uint64_t(std::uint64_t offset)> past_hole = std::identity();

  /// Up to `count` bytes from `offset`.
  [[nodiscard]] std::string text(std::uint64_t offset, std::size_t count) const;

  [[nodiscard]] RandomAccess slice(std::uint64_t begin, std::uint64_t end) const;

  /// Reads from `offset` to the end.
  [[nodiscard]] std::unique_ptr<Source> source(std::uint64_t offset) const;
};

/// Keeps a stream in memory, or in a temporary file once it is long.
class StreamCopy {
 public:
  /// Throws std::runtime_error past 4 GiB.
  void append(std::string_view bytes);

  /// Appends all that is left of `source`, and gives the whole copy.
  RandomAccess finish(Source& source);

 private:
  std::shared_ptr<Spill> spill_ = std::make_shared<Spill>(std::size_t{256} << 10, "a copy of it");
  std::uint64_t size_ = 0;
};

}  // namespace pawl::cli
