// Keeps a stretch of a stream that cannot be read again: in memory, or if long in a temporary file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "system/descriptor.hpp"

namespace pawl::cli {

/// Offsets are the stream's. Throws std::system_error if the temporary file fails.
class Spill {
 public:
  /// `what` completes the message "cannot keep ... in /tmp".
  Spill(std::size_t memory_limit, const char* what) : memory_limit_(memory_limit), what_(what) {}

  /// `offset` is the end of what is kept, unless nothing is.
  void append(std::uint64_t offset, std::string_view bytes);

  /// Gives the room back once that costs no more than filling it did.
  void drop_before(std::uint64_t offset);

  /// All of the range must be kept.
  void read(std::uint64_t offset, std::span<char> room) const;

 private:
  void write_file(std::uint64_t position, std::string_view bytes);

  std::size_t memory_limit_;
  const char* what_;
  std::uint64_t begin_ = 0;
  std::uint64_t size_ = 0;
  std::string memory_;
  std::optional<Descriptor> file_;  // If there is one, it holds everything.
};

}  // namespace pawl::cli
