// zstd, and the skippable frames that it shares with lz4.
#include <zstd.h>
#include <zstd_errors.h>

#include <new>

#include "input/codecs/codec.hpp"

namespace pawl::cli {
namespace {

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
      step.fault = code == ZSTD_error_frameParameter_windowTooLarge ? window_too_big
                   : code == ZSTD_error_dictionary_wrong ? "needs a dictionary; unpack it first"
                                                         : corrupt;
    }
    return step;
  }

 private:
  ZSTD_DCtx* context_;
};

}  // namespace

std::unique_ptr<Codec> make_zstd() { return std::make_unique<Zstd>(); }

}  // namespace pawl::cli
