// bzip2.
#include <new>

#include "input/codecs/codec.hpp"
#include "input/library.hpp"

#ifdef PAWL_HAS_BZ2
#include <bzlib.h>
#endif

namespace pawl::cli {

#ifdef PAWL_HAS_BZ2

namespace {

class Bzip2 final : public Codec {
 public:
  ~Bzip2() override { BZ2_bzDecompressEnd(&stream_); }

  void start_member() override {
    BZ2_bzDecompressEnd(&stream_);
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  Step step(std::string_view input, std::span<char> room) override {
    stream_.next_in = const_cast<char*>(input.data());
    stream_.avail_in = static_cast<unsigned>(input.size());
    stream_.next_out = room.data();
    stream_.avail_out = static_cast<unsigned>(room.size());
    const int status = BZ2_bzDecompress(&stream_);
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    return {input.size() - stream_.avail_in, room.size() - stream_.avail_out,
            status == BZ_STREAM_END, status < 0 ? corrupt : ""};
  }

 private:
  bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Codec> make_bzip2() { return std::make_unique<Bzip2>(); }

#else

std::unique_ptr<Codec> make_bzip2() { built_without("libbz2"); }

#endif

}  // namespace pawl::cli
