// What each compression library is adapted to.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

namespace pawl::cli {

/// A header may claim gigabytes of history. This much serves `xz -9e` and `zstd --ultra -22`.
inline constexpr int max_window_log = 27;

class Codec {
 public:
  static constexpr std::string_view window_too_big = "needs a window over the limit of 128 MiB";
  static constexpr std::string_view corrupt = "is corrupt";

  struct Step {
    std::size_t consumed = 0;
    std::size_t produced = 0;
    bool member_ended = false;
    std::string_view fault;  ///< Completes "the gzip data ...".
  };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  virtual void start_member() = 0;

  /// Consumes nothing past the end of the member. Both sizes fit in 31 bits.
  virtual Step step(std::string_view input, std::span<char> room) = 0;
};

// Each throws std::runtime_error if its library is missing.
std::unique_ptr<Codec> make_gzip();  ///< By ISA-L, or by zlib where that is missing.
std::unique_ptr<Codec> make_zlib();
std::unique_ptr<Codec> make_zstd();
std::unique_ptr<Codec> make_xz();
std::unique_ptr<Codec> make_lzma();
std::unique_ptr<Codec> make_lzip();  ///< Null if liblzma is older than 5.4.
std::unique_ptr<Codec> make_bzip2();
std::unique_ptr<Codec> make_lz4();
std::unique_ptr<Codec> make_brotli();

}  // namespace pawl::cli
