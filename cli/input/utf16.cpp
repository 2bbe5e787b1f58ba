// Runs of ASCII are narrowed a block at a time, by a loop that compilers turn into vector code.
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

template <std::endian Order>
std::uint32_t unit_at(const char* bytes) {
  std::uint16_t unit = 0;
  std::memcpy(&unit, bytes, sizeof unit);
  return Order == std::endian::native ? unit : std::rotl(unit, 8);
}

/// Writes the low byte of each unit of a block. Returns whether all were ASCII.
template <std::endian Order>
bool narrow_block(const char* in, char* out) {
  constexpr unsigned shift = Order == std::endian::native ? 0 : 8;
  std::array<std::uint16_t, block_units> units;
  std::array<std::uint8_t, block_units> bytes;
  std::memcpy(units.data(), in, sizeof units);
  std::uint16_t all = 0;
  for (std::size_t i = 0; i < block_units; ++i) {
    all |= units[i];
    bytes[i] = static_cast<std::uint8_t>(units[i] >> shift);
  }
  std::memcpy(out, bytes.data(), sizeof bytes);
  return (all & ~(0x7fU << shift)) == 0;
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
bool decode(std::string_view& raw, std::span<char>& room) {
  const char* in = raw.data();
  const char* const in_end = in + raw.size();
  char* out = room.data();
  char* const out_end = out + room.size();
  const auto units_left = [&] { return static_cast<std::size_t>(in_end - in) / 2; };
  const auto room_left = [&] { return static_cast<std::size_t>(out_end - out); };

  bool valid = true;
  while (units_left() > 0) {
    // Far from both ends, a block needs no checks of size: a unit takes at most three bytes.
    if (units_left() >= block_units && room_left() >= 3 * block_units) {
      const char* const block_end = in + 2 * block_units;
      if (narrow_block<Order>(in, out)) {
        in = block_end;
        out += block_units;
        continue;
      }
      for (; in != block_end && !is_surrogate(unit_at<Order>(in)); in += 2) {
        out = write_utf8(unit_at<Order>(in), out);
      }
      if (in == block_end) continue;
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
