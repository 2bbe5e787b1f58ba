// Runs of ASCII are narrowed a block at a time, other blocks are spelled without a branch, and
// only surrogates and the ends of the buffers go character by character.
#include "input/utf16.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace pawl::cli {
namespace {

constexpr std::size_t block_units = 32;

// Left to find vectors in a plain loop, compilers take twice the instructions, or do not try.
using Units = std::uint16_t __attribute__((vector_size(32)));
using Bytes = std::uint8_t __attribute__((vector_size(16)));

template <class Number>
Number load(const char* bytes) {
  Number number{};
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

template <std::endian Order>
std::uint32_t unit_at(const char* bytes) {
  const auto unit = load<std::uint16_t>(bytes);
  return Order == std::endian::native ? unit : std::rotl(unit, 8);
}

/// Narrows blocks for as long as they are ASCII, and returns how many were.
template <std::endian Order>
std::size_t narrow_blocks(const char* in, char* out, std::size_t most) {
  constexpr unsigned shift = Order == std::endian::native ? 0 : 8;
  constexpr std::uint64_t ascii = 0x007f'007f'007f'007fULL << shift;
  for (std::size_t done = 0; done < most; ++done, in += 2 * block_units, out += block_units) {
    std::uint64_t all = 0;
    for (std::size_t at = 0; at < 2 * block_units; at += sizeof all) {
      all |= load<std::uint64_t>(in + at);
    }
    if ((all & ~ascii) != 0) return done;
    for (std::size_t at = 0; at < block_units; at += sizeof(Bytes)) {
      Units units;
      std::memcpy(&units, in + 2 * at, sizeof units);
      const Bytes bytes = __builtin_convertvector(units >> shift, Bytes);
      std::memcpy(out + at, &bytes, sizeof bytes);
    }
  }
  return most;
}

/// Writes a block that has no surrogate, and returns the end. Text mixes characters of different
/// sizes too freely for branches, so three bytes are written for each, and the surplus overwritten.
template <std::endian Order>
char* write_block(const char* in, char* out) {
  using Lanes = std::uint16_t __attribute__((vector_size(16)));
  constexpr std::size_t lanes = sizeof(Lanes) / 2;
  for (std::size_t at = 0; at < block_units; at += lanes) {
    auto code = load<Lanes>(in + 2 * at);
    if (Order != std::endian::native) code = code << 8 | code >> 8;
    const auto one = code >> 7 == 0;  // A comparison gives -1 where it holds.
    const auto two = code >> 11 == 0;
    const Lanes last = 0x80 | (code & 0x3f);
    const Lanes first = one ? code : two ? 0xc0 | code >> 6 : 0xe0 | code >> 12;
    const Lanes second = two ? last : 0x80 | (code >> 6 & 0x3f);
    const auto size = 3 + one + two;
    for (std::size_t i = 0; i < lanes; ++i) {
      out[0] = static_cast<char>(first[i]);
      out[1] = static_cast<char>(second[i]);
      out[2] = static_cast<char>(last[i]);
      out += size[i];
    }
  }
  return out;
}

char* write_utf8(std::uint32_t code, char* out) {
  const auto put = [&out](std::uint32_t byte) { *out++ = static_cast<char>(byte); };
  const auto put_bits = [&](unsigned shift) { put(0x80 | (code >> shift & 0x3f)); };
  if (code < 0x80) {
    put(code);
    return out;
  }
  if (code < 0x800) {
    put(0xc0 | code >> 6);
  } else if (code < 0x10000) {
    put(0xe0 | code >> 12);
    put_bits(6);
  } else {
    put(0xf0 | code >> 18);
    put_bits(12);
    put_bits(6);
  }
  put_bits(0);
  return out;
}

bool is_surrogate(std::uint32_t unit) { return (unit & 0xf800) == 0xd800; }

template <std::endian Order>
bool has_surrogate(const char* block) {
  std::uint16_t count = 0;
  for (std::size_t i = 0; i < block_units; ++i) {
    if (is_surrogate(unit_at<Order>(block + 2 * i))) ++count;
  }
  return count > 0;
}

template <std::endian Order>
bool decode(std::string_view& raw, std::span<char>& room) {
  const char* in = raw.data();
  const char* const in_end = in + raw.size();
  char* out = room.data();
  char* const out_end = out + room.size();
  const auto units_left = [&] { return static_cast<std::size_t>(in_end - in) / 2; };
  const auto room_left = [&] { return static_cast<std::size_t>(out_end - out); };

  bool valid = true;
  while (true) {
    const std::size_t whole_blocks = std::min(units_left(), room_left()) / block_units;
    const std::size_t narrowed = narrow_blocks<Order>(in, out, whole_blocks) * block_units;
    in += 2 * narrowed;
    out += narrowed;
    if (units_left() == 0) break;
    // Far from both ends, a block needs no checks of size: a unit takes at most three bytes.
    if (units_left() >= block_units && room_left() >= 3 * block_units) {
      const char* const block_end = in + 2 * block_units;
      if (!has_surrogate<Order>(in)) {
        out = write_block<Order>(in, out);
        in = block_end;
        continue;
      }
      for (; !is_surrogate(unit_at<Order>(in)); in += 2) {
        out = write_utf8(unit_at<Order>(in), out);
      }
    }
    std::uint32_t code = unit_at<Order>(in);
    const bool is_pair = is_surrogate(code);
    if (is_pair) {
      if (code < 0xdc00 && units_left() < 2) break;
      valid = code < 0xdc00 && (unit_at<Order>(in + 2) & 0xfc00) == 0xdc00;
      if (!valid) break;
      code = 0x10000 + ((code & 0x3ff) << 10 | (unit_at<Order>(in + 2) & 0x3ff));
    }
    std::array<char, 4> bytes{};
    char* const end = write_utf8(code, bytes.data());
    if (static_cast<std::size_t>(end - bytes.data()) > room_left()) break;
    out = std::copy(bytes.data(), end, out);
    in += is_pair ? 4 : 2;
  }
  raw = {in, in_end};
  room = {out, out_end};
  return valid;
}

}  // namespace

bool decode_utf16(std::string_view& raw, std::span<char>& room, bool big_endian) {
  return big_endian ? decode<std::endian::big>(raw, room) : decode<std::endian::little>(raw, room);
}

}  // namespace pawl::cli
