// Packs the input into members, then checks what reading gives: whole, cut, and with a bit flipped.
#include <bzlib.h>
#include <fuzzer/FuzzedDataProvider.h>
#include <lz4frame.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <cstdint>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>

#include "input/decompressor.hpp"
#include "input/text_input.hpp"
#include "trickle.hpp"

namespace {

using namespace pawl::cli;

std::uint8_t* bytes_of(std::string& text) { return reinterpret_cast<std::uint8_t*>(text.data()); }

std::size_t pack_gzip(std::string& text, std::string& room) {
  z_stream stream{};
  require(deflateInit2(&stream, 1, Z_DEFLATED, 9 + 16, 1, Z_DEFAULT_STRATEGY) == Z_OK, "set-up");
  stream.next_in = bytes_of(text);
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = bytes_of(room);
  stream.avail_out = static_cast<uInt>(room.size());
  require(deflate(&stream, Z_FINISH) == Z_STREAM_END, "gzip packs");
  deflateEnd(&stream);
  return stream.total_out;
}

std::size_t pack_zstd(std::string& text, std::string& room) {
  static ZSTD_CCtx* const context = ZSTD_createCCtx();
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
  const std::size_t size =
      ZSTD_compress2(context, room.data(), room.size(), text.data(), text.size());
  require(ZSTD_isError(size) == 0, "zstd packs");
  return size;
}

std::size_t pack_xz(std::string& text, std::string& room) {
  lzma_options_lzma options;
  lzma_lzma_preset(&options, 0);
  options.dict_size = LZMA_DICT_SIZE_MIN;
  lzma_filter filters[] = {{LZMA_FILTER_LZMA2, &options}, {LZMA_VLI_UNKNOWN, nullptr}};
  std::size_t size = 0;
  require(lzma_stream_buffer_encode(filters, LZMA_CHECK_CRC32, nullptr, bytes_of(text), text.size(),
                                    bytes_of(room), &size, room.size()) == LZMA_OK,
          "xz packs");
  return size;
}

std::size_t pack_bzip2(std::string& text, std::string& room) {
  auto size = static_cast<unsigned>(room.size());
  require(BZ2_bzBuffToBuffCompress(room.data(), &size, text.data(),
                                   static_cast<unsigned>(text.size()), 1, 0, 0) == BZ_OK,
          "bzip2 packs");
  return size;
}

std::size_t pack_lz4(std::string& text, std::string& room) {
  LZ4F_preferences_t options{};
  options.frameInfo.contentChecksumFlag = LZ4F_contentChecksumEnabled;
  const std::size_t size =
      LZ4F_compressFrame(room.data(), room.size(), text.data(), text.size(), &options);
  require(LZ4F_isError(size) == 0, "lz4 packs");
  return size;
}

struct Result {
  std::string text;
  bool failed = false;
  bool noted = false;
};

Result unpack(std::string_view archive, std::size_t raw_step, std::size_t text_step) {
  Result result;
  try {
    TextInput input(std::make_unique<Trickle>(archive, raw_step, &result.noted), {},
                    {true, true, {}}, false);
    read_all(input, text_step, result.text);
  } catch (const std::runtime_error&) {
    result.failed = true;
  }
  return result;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  const auto raw_step = input.ConsumeIntegralInRange<std::size_t>(1, 200);
  const auto text_step = input.ConsumeIntegralInRange<std::size_t>(1, 200);
  const auto place = input.ConsumeIntegral<std::uint16_t>();
  std::string text;
  std::string archive;
  std::set<std::size_t> member_ends;
  for (int members = input.ConsumeIntegralInRange(1, 3); members > 0; --members) {
    const auto pack =
        input.PickValueInArray({&pack_gzip, &pack_zstd, &pack_xz, &pack_bzip2, &pack_lz4});
    std::string member = input.ConsumeRandomLengthString();
    std::string room(2 * member.size() + 1024, '\0');
    archive.append(room, 0, pack(member, room));
    member_ends.insert(archive.size());
    text += member;
  }
  // Text that is itself compressed would be unpacked in its turn.
  if (compression_of(text) || archive_of(text)) return 0;

  const Result whole = unpack(archive, raw_step, text_step);
  require(!whole.failed && !whole.noted && whole.text == text, "every member is read");

  const std::string cut = archive.substr(0, place % archive.size());
  const Result part = unpack(cut, raw_step, text_step);
  if (compression_of(cut)) {
    require((part.failed || part.noted) != member_ends.contains(cut.size()),
            "a cut within a member is reported");
    require(part.noted || text.starts_with(part.text), "what comes before a cut is right");
  } else {
    require(!part.failed && part.text == cut, "what has no magic bytes passes through");
  }

  char& damaged = archive[cut.size()];
  damaged = static_cast<char>(damaged ^ (1 << (place >> 13)));
  if (compression_of(archive)) {
    const Result flipped = unpack(archive, raw_step, text_step);
    require(flipped.failed || flipped.noted || flipped.text == text,
            "damage is reported, or does no harm");
  }
  return 0;
}
