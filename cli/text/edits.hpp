// The terms of a rewrite: what is written, and who is told of it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace pawl::cli {

struct Replacement {
  std::string text;
  bool is_bytes = false;    ///< If not, it takes on each file's encoding and line ends.
  std::string kept_bits{};  ///< If not empty, the bits of each byte that stay as they were.
};

/// Is told of every byte of the file, once and in order, as either kept or removed.
class EditSink {
 public:
  virtual void keep(std::string_view bytes) = 0;

  /// Either side may be empty. Calls with nothing kept between them are parts of one change.
  virtual void change(std::string_view removed, std::string_view added) = 0;

  /// Keeps zeros that were not read, as they lie in a hole.
  virtual void keep_hole(std::uint64_t size) {
    static constexpr std::array<char, 4096> zeros{};
    while (size > 0) {
      const std::size_t piece = std::min<std::uint64_t>(size, zeros.size());
      keep({zeros.data(), piece});
      size -= piece;
    }
  }

 protected:
  ~EditSink() = default;
};

}  // namespace pawl::cli
