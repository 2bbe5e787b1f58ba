// gzip, by zlib and by the faster ISA-L, and zlib's own format.
#define ZLIB_CONST
#include <zlib.h>

#include <cstdint>
#include <new>

#include "input/codecs/codec.hpp"
#include "input/library.hpp"

#ifdef PAWL_HAS_ISAL
#include <isa-l/igzip_lib.h>
#endif

#ifdef PAWL_ISAL_SONAME
#define ISAL(name) PAWL_LOADED(PAWL_ISAL_SONAME, name)
#else
#define ISAL(name) name
#endif

namespace pawl::cli {
namespace {

class Zlib final : public Codec {
 public:
  static constexpr int gzip_wrapper = 16;
  static constexpr int zlib_wrapper = 0;

  /// With Z_BLOCK, a step stops where the header ends.
  Zlib(int wrapper, int flush) : flush_(flush) {
    if (inflateInit2(&stream_, MAX_WBITS + wrapper) != Z_OK) throw std::bad_alloc();
  }
  ~Zlib() override { inflateEnd(&stream_); }

  void start_member() override { inflateReset(&stream_); }

  Step step(std::string_view input, std::span<char> room) override {
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = static_cast<uInt>(room.size());
    const int status = inflate(&stream_, flush_);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    const bool sound = status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR;
    return {input.size() - stream_.avail_in, room.size() - stream_.avail_out,
            status == Z_STREAM_END, sound ? "" : corrupt};
  }

  [[nodiscard]] bool is_before_a_block() const { return (stream_.data_type & 128) != 0; }

 private:
  z_stream stream_{};
  int flush_;
};

#ifdef PAWL_HAS_ISAL

bool isal_is_present() {
#ifdef PAWL_ISAL_SONAME
  static const bool loaded = can_load(PAWL_ISAL_SONAME);
  return loaded;
#else
  return true;
#endif
}

/// zlib reads the header, so that both inflaters take the same ones, however they are cut up.
class Isal final : public Codec {
 public:
  void start_member() override {
    header_.start_member();
    in_header_ = true;
    ISAL(isal_inflate_init)(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
  }

  Step step(std::string_view input, std::span<char> room) override {
    if (in_header_) {
      const Step step = header_.step(input, room);
      in_header_ = !header_.is_before_a_block();
      return step;
    }
    state_.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(input.data()));
    state_.avail_in = static_cast<std::uint32_t>(input.size());
    state_.next_out = reinterpret_cast<std::uint8_t*>(room.data());
    state_.avail_out = static_cast<std::uint32_t>(room.size());
    const int status = ISAL(isal_inflate)(&state_);
    return {input.size() - state_.avail_in, room.size() - state_.avail_out,
            state_.block_state == ISAL_BLOCK_FINISH, status < 0 ? corrupt : ""};
  }

 private:
  Zlib header_{Zlib::gzip_wrapper, Z_BLOCK};
  bool in_header_ = true;
  inflate_state state_{};
};

#endif

}  // namespace

std::unique_ptr<Codec> make_gzip() {
#ifdef PAWL_HAS_ISAL
  if (isal_is_present()) return std::make_unique<Isal>();
#endif
  return std::make_unique<Zlib>(Zlib::gzip_wrapper, Z_NO_FLUSH);
}

std::unique_ptr<Codec> make_zlib() {
  return std::make_unique<Zlib>(Zlib::zlib_wrapper, Z_NO_FLUSH);
}

}  // namespace pawl::cli
