// Brotli, whose window is at most 16 MiB.
#include <cstdint>
#include <new>

#include "input/codecs/codec.hpp"
#include "input/library.hpp"

#ifdef PAWL_HAS_BROTLIDEC
#include <brotli/decode.h>
#endif

#ifdef PAWL_BROTLIDEC_SONAME
#define BROTLI(name) PAWL_LOADED(PAWL_BROTLIDEC_SONAME, name)
#else
#define BROTLI(name) name
#endif

namespace pawl::cli {

#ifdef PAWL_HAS_BROTLIDEC

namespace {

class Brotli final : public Codec {
 public:
  void start_member() override {
    state_.reset(BROTLI(BrotliDecoderCreateInstance)(nullptr, nullptr, nullptr));
    if (!state_) throw std::bad_alloc();
  }

  Step step(std::string_view input, std::span<char> room) override {
    const auto* next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    auto* next_out = reinterpret_cast<std::uint8_t*>(room.data());
    std::size_t input_left = input.size();
    std::size_t room_left = room.size();
    const BrotliDecoderResult status = BROTLI(BrotliDecoderDecompressStream)(
        state_.get(), &input_left, &next_in, &room_left, &next_out, nullptr);
    return {input.size() - input_left, room.size() - room_left,
            status == BROTLI_DECODER_RESULT_SUCCESS,
            status == BROTLI_DECODER_RESULT_ERROR ? corrupt : ""};
  }

 private:
  std::unique_ptr<BrotliDecoderState, void (*)(BrotliDecoderState*)> state_{
      nullptr, BROTLI(BrotliDecoderDestroyInstance)};
};

}  // namespace

std::unique_ptr<Codec> make_brotli() { return std::make_unique<Brotli>(); }

#else

std::unique_ptr<Codec> make_brotli() { built_without("libbrotlidec"); }

#endif

}  // namespace pawl::cli
