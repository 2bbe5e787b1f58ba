// xz, the lzma format that came before it, and lzip.
#include <lzma.h>

#include <cstdint>
#include <new>

#include "input/codecs/codec.hpp"

namespace pawl::cli {
namespace {

class Xz final : public Codec {
 public:
  using Start = lzma_ret (*)(lzma_stream*, std::uint64_t memory_limit, std::uint32_t flags);

  explicit Xz(Start start) : start_(start) {}
  ~Xz() override { lzma_end(&stream_); }

  void start_member() override {
    constexpr std::uint64_t tables = std::uint64_t{1} << 20;
    constexpr std::uint64_t memory_limit = (std::uint64_t{1} << max_window_log) + tables;
    if (start_(&stream_, memory_limit, 0) != LZMA_OK) throw std::bad_alloc();
  }

  Step step(std::string_view input, std::span<char> room) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(room.data());
    stream_.avail_out = room.size();
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    Step step{input.size() - stream_.avail_in,
              room.size() - stream_.avail_out,
              status == LZMA_STREAM_END,
              {}};
    if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR) {
      const bool is_unsupported = status == LZMA_OPTIONS_ERROR || status == LZMA_FORMAT_ERROR;
      step.fault = status == LZMA_MEMLIMIT_ERROR ? window_too_big
                   : is_unsupported              ? "has options that liblzma cannot read"
                                                 : corrupt;
    }
    return step;
  }

 private:
  lzma_stream stream_{};
  Start start_;
};

}  // namespace

std::unique_ptr<Codec> make_xz() { return std::make_unique<Xz>(lzma_stream_decoder); }

std::unique_ptr<Codec> make_lzma() {
  return std::make_unique<Xz>([](lzma_stream* stream, std::uint64_t limit, std::uint32_t) {
    return lzma_alone_decoder(stream, limit);
  });
}

std::unique_ptr<Codec> make_lzip() {
#if LZMA_VERSION >= 50040002
  return std::make_unique<Xz>(lzma_lzip_decoder);
#else
  return nullptr;
#endif
}

}  // namespace pawl::cli
