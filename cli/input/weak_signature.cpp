// Other data nearly always fails within a few bytes, when it refers to output that does not exist.
#include "input/weak_signature.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>

#include "input/codecs/trial.hpp"
#include "input/little_endian.hpp"

namespace pawl::cli {
namespace {

using namespace std::string_view_literals;

constexpr WeakMatch undecided{std::nullopt, true};

/// Decoding this many bytes without a fault is taken as proof.
constexpr std::size_t enough_decoded = 256;

bool went_far(const DecodingTrial& trial) {
  return trial.consumed >= enough_decoded || trial.produced >= DecodingTrial::most_written;
}

/// The header has a byte of properties, the dictionary's size in 4 bytes and the text's size in 8.
/// The data then starts with a NUL.
WeakMatch match_lzma(std::string_view head) {
  constexpr std::size_t header_size = 13;
  constexpr std::uint64_t usual_properties = 0x5d;
  const std::uint64_t properties = little_endian(head, 0, 1);
  const std::uint64_t dictionary = little_endian(head, 1, 4);
  const std::uint64_t size = little_endian(head, 5, 8);
  if (properties >= std::uint64_t{9} * 5 * 5) return {};
  if (head.size() <= header_size) return {std::nullopt, dictionary % 256 == 0};

  const bool size_is_unknown = size == std::numeric_limits<std::uint64_t>::max();
  if (head[header_size] != '\0' || dictionary == 0) return {};
  if (!size_is_unknown && size >> 38 != 0) return {};
  // Encoders round the dictionary to 2^n or 3 * 2^n. Such a header is proof even if the rest is
  // damaged.
  const bool is_round = dictionary >= 4096 && dictionary >> std::countr_zero(dictionary) <= 3;
  if (is_round && properties == usual_properties && (size_is_unknown || dictionary >= 1 << 16)) {
    return {"lzma"};
  }

  // A run of NULs decodes without a fault, but no encoder writes one.
  std::string block(head.substr(0, DecodingTrial::most_read));
  const bool has_run = block.find("\0\0\0\0\0\0\0\0"sv, header_size) < enough_decoded;
  if (has_run || size == 0) return {};
  block.replace(1, 4, "\0\0\1\0"sv);  // The trial needs no larger dictionary than its output.
  const DecodingTrial trial = try_decoding(*make_lzma(), block);
  // liblzma refuses the header itself if lc + lp is over 4, which 7-Zip allows.
  if (trial.failed && trial.consumed <= header_size && is_round && size_is_unknown) return {"lzma"};
  if (trial.failed) return {};
  if (trial.ended && !size_is_unknown && trial.consumed < std::min(block.size(), enough_decoded)) {
    return {};  // A small size, and then other data: the end was reached by chance.
  }
  return trial.ended || went_far(trial) ? WeakMatch{"lzma"} : undecided;
}

/// The header's two bytes name the method, and together are a multiple of 31.
WeakMatch match_zlib(std::string_view head) {
  const std::uint64_t method = little_endian(head, 0, 1);
  if ((method & 0x8f) != 8) return {};
  if (head.size() < 2) return undecided;
  if ((method << 8 | little_endian(head, 1, 1)) % 31 != 0) return {};
  const DecodingTrial trial = try_decoding(*make_zlib(), head);
  // The end has a checksum. Short of that, a line such as "x^2 + y^2" must stay text.
  const bool is_binary = looks_binary(head.substr(0, trial.consumed));
  if (trial.ended || (went_far(trial) && is_binary)) return {"zlib"};
  return trial.failed || went_far(trial) ? WeakMatch{} : undecided;
}

}  // namespace

WeakMatch match_weak_signature(std::string_view head) {
  const WeakMatch lzma = match_lzma(head);
  if (lzma.format) return lzma;
  const WeakMatch zlib = match_zlib(head);
  return {zlib.format, !zlib.format && (lzma.is_open || zlib.is_open)};
}

bool looks_binary(std::string_view bytes) {
  return std::ranges::any_of(bytes, [](unsigned char byte) {
    return byte < ' ' && (byte < '\t' || byte > '\r') && byte != '\33';
  });
}

}  // namespace pawl::cli
