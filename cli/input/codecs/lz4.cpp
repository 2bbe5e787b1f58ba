// lz4's frame format.
#include <new>

#include "input/codecs/codec.hpp"
#include "input/library.hpp"

#ifdef PAWL_HAS_LZ4
#include <lz4frame.h>
#endif

namespace pawl::cli {

#ifdef PAWL_HAS_LZ4

namespace {

class Lz4 final : public Codec {
 public:
  Lz4() {
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context_, LZ4F_VERSION)) != 0) {
      throw std::bad_alloc();
    }
  }
  ~Lz4() override { LZ4F_freeDecompressionContext(context_); }

  void start_member() override { LZ4F_resetDecompressionContext(context_); }

  Step step(std::string_view input, std::span<char> room) override {
    Step step{input.size(), room.size(), false, {}};
    const std::size_t status = LZ4F_decompress(context_, room.data(), &step.produced, input.data(),
                                               &step.consumed, nullptr);
    if (LZ4F_isError(status) != 0) return {0, 0, false, corrupt};
    step.member_ended = status == 0;
    return step;
  }

 private:
  LZ4F_dctx* context_ = nullptr;
};

}  // namespace

std::unique_ptr<Codec> make_lz4() { return std::make_unique<Lz4>(); }

#else

std::unique_ptr<Codec> make_lz4() { built_without("liblz4"); }

#endif

}  // namespace pawl::cli
