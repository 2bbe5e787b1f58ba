// One loop over the members of an archive, and an adapter for each compression library.
#include "input/decompressor.hpp"

#define ZLIB_CONST
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <array>
#include <new>
#include <stdexcept>
#include <string>
#include <utility>

namespace pawl::cli {
namespace {

using namespace std::string_view_literals;

// A header may claim gigabytes of history. This much serves `xz -9e` and `zstd --ultra -22`.
constexpr int max_window_log = 27;
constexpr std::string_view window_too_big = "needs a window over the limit of 128 MiB";
constexpr std::string_view corrupt = "is corrupt";
constexpr std::size_t block_size = std::size_t{64} << 10;

struct Step {
  std::size_t consumed = 0;
  std::size_t produced = 0;
  bool member_ended = false;
  std::string_view fault;  // Completes "the gzip data ...".
};

class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  virtual void start_member() = 0;
  virtual Step step(std::string_view input, std::span<char> room) = 0;
};

class Gzip final : public Codec {
 public:
  Gzip() {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }

  void start_member() override { inflateReset(&stream_); }

  Step step(std::string_view input, std::span<char> room) override {
    constexpr std::size_t most = std::size_t{1} << 30;  // zlib counts in 32 bits.
    input = input.substr(0, most);
    room = room.first(std::min(room.size(), most));
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = static_cast<uInt>(room.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    const bool sound = status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR;
    return {input.size() - stream_.avail_in, room.size() - stream_.avail_out,
            status == Z_STREAM_END, sound ? ""sv : corrupt};
  }

 private:
  z_stream stream_{};
};

class Zstd final : public Codec {
 public:
  Zstd() : context_(ZSTD_createDCtx()) {
    if (context_ == nullptr) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, max_window_log);
  }
  ~Zstd() override { ZSTD_freeDCtx(context_); }

  void start_member() override { ZSTD_DCtx_reset(context_, ZSTD_reset_session_only); }

  Step step(std::string_view input, std::span<char> room) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    const std::size_t status = ZSTD_decompressStream(context_, &out, &in);
    Step step{in.pos, out.pos, status == 0, {}};
    if (ZSTD_isError(status) != 0) {
      const ZSTD_ErrorCode code = ZSTD_getErrorCode(status);
      if (code == ZSTD_error_memory_allocation) throw std::bad_alloc();
      step.fault = code == ZSTD_error_frameParameter_windowTooLarge ? window_too_big : corrupt;
    }
    return step;
  }

 private:
  ZSTD_DCtx* context_;
};

class Xz final : public Codec {
 public:
  ~Xz() override { lzma_end(&stream_); }

  void start_member() override {
    constexpr std::uint64_t tables = std::uint64_t{1} << 20;
    constexpr std::uint64_t memory_limit = (std::uint64_t{1} << max_window_log) + tables;
    if (lzma_stream_decoder(&stream_, memory_limit, 0) != LZMA_OK) throw std::bad_alloc();
  }

  Step step(std::string_view input, std::span<char> room) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(room.data());
    stream_.avail_out = room.size();
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    Step step{input.size() - stream_.avail_in, room.size() - stream_.avail_out,
              status == LZMA_STREAM_END, ""sv};
    if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR) {
      step.fault = status == LZMA_MEMLIMIT_ERROR ? window_too_big : corrupt;
    }
    return step;
  }

 private:
  lzma_stream stream_{};
};

struct Signature {
  std::string_view magic;
  std::string_view format;
};

constexpr std::array<Signature, 4> signatures{{
    {"\x1f\x8b", "gzip"},
    {"\x28\xb5\x2f\xfd", "zstd"},
    {"\x50\x2a\x4d\x18", "zstd"},  // A skippable frame, with which pzstd starts.
    {"\xfd\x37\x7a\x58\x5a\x00"sv, "xz"},
}};

std::unique_ptr<Codec> make_codec(std::string_view format) {
  if (format == "gzip") return std::make_unique<Gzip>();
  if (format == "zstd") return std::make_unique<Zstd>();
  return std::make_unique<Xz>();
}

class Decompressor final : public Source {
 public:
  explicit Decompressor(std::unique_ptr<Lookahead> archive) : archive_(std::move(archive)) {}

  std::size_t read(std::span<char> room) override {
    while (fault_.empty()) {
      if (!in_member_ && !start_member()) return 0;
      // The codec goes first even with no input: it may owe output, and a pipe may be idle.
      const Step step = codec_->step(archive_->held(), room);
      archive_->drop(step.consumed);
      in_member_ = !step.member_ended;
      fault_ = step.fault;
      if (step.produced > 0) return step.produced;
      const bool starved = in_member_ && fault_.empty() && archive_->held().empty();
      if (starved && !archive_->hold_more(block_size)) fault_ = "is cut short";
    }
    throw std::runtime_error("the " + std::string(format_) + " data " + std::string(fault_));
  }

 private:
  /// False at the end of the archive.
  bool start_member() {
    if (!skip_padding()) return false;
    while (compression_is_open(archive_->held()) && archive_->hold_more(block_size)) {
    }
    // What has no signature goes to the last codec, which either knows it or calls it corrupt.
    const std::string_view format = compression_of(archive_->held()).value_or(format_);
    if (!codec_ || format != format_) codec_ = make_codec(format);
    format_ = format;
    codec_->start_member();
    return true;
  }

  /// xz and tape archives pad with NULs between members and after them.
  bool skip_padding() {
    do {
      const std::string_view held = archive_->held();
      archive_->drop(std::min(held.find_first_not_of('\0'), held.size()));
    } while (archive_->held().empty() && archive_->hold_more(block_size));
    return !archive_->held().empty();
  }

  std::unique_ptr<Lookahead> archive_;
  std::unique_ptr<Codec> codec_;
  std::string_view format_ = "gzip";
  std::string_view fault_;
  bool in_member_ = false;
};

}  // namespace

std::optional<std::string_view> compression_of(std::string_view head) {
  for (const Signature& signature : signatures) {
    if (head.starts_with(signature.magic)) return signature.format;
  }
  return std::nullopt;
}

bool compression_is_open(std::string_view head) {
  return std::ranges::any_of(
      signatures, [&](const Signature& signature) { return may_become(head, signature.magic); });
}

std::unique_ptr<Source> decompress(std::unique_ptr<Lookahead> archive) {
  return std::make_unique<Decompressor>(std::move(archive));
}

}  // namespace pawl::cli
