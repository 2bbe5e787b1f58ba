// Decoding by table for code pages and by iconv for the rest; encoding by iconv.
#include "input/transcoder.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

using Stop = Converter::Stop;

constexpr std::size_t longest_sequence = 16;  // More than any character or shift takes.
constexpr std::size_t largest_slice = 8000;   // Fits glibc's inner buffer, so it cuts no pair.
using Scratch = std::array<char, 4096>;

}  // namespace

Decoder::Decoder(Encoding encoding) : encoding_(std::move(encoding)) {
  if (!encoding_.table) converter_.emplace(encoding_.name, "UTF-8");
}

std::size_t Decoder::decode(std::string_view& raw, std::span<char> room, bool last) {
  const std::size_t size = room.size();
  if (converter_) {
    decode_by_iconv(raw, room, last);
  } else {
    decode_by_table(raw, room);
  }
  return size - room.size();
}

void Decoder::decode_by_table(std::string_view& raw, std::span<char>& room) const {
  const Encoding::Table& table = *encoding_.table;
  char* out = room.data();
  char* const end = out + room.size();
  std::size_t used = 0;
  for (const char byte : raw) {
    const Encoding::Character& character = table[static_cast<unsigned char>(byte)];
    const auto left = static_cast<std::size_t>(end - out);
    if (left >= sizeof character) {
      std::memcpy(out, &character, sizeof character);  // One store; the surplus is overwritten.
    } else if (left >= character.size) {
      std::memcpy(out, character.bytes.data(), character.size);
    } else {
      break;
    }
    out += character.size;
    ++used;
  }
  raw.remove_prefix(used);
  room = {out, end};
}

void Decoder::decode_by_iconv(std::string_view& raw, std::span<char>& room, bool last) {
  if (!owed_.empty()) {
    if (room.size() < owed_.size()) return;
    room = room.subspan(std::exchange(owed_, {}).copy(room.data(), room.size()));
  }
  while (!raw.empty() && !room.empty()) {
    // glibc converts thousands of characters before it looks at the room, so offer what may fit.
    std::string_view slice = raw.substr(0, std::min(room.size() + longest_sequence, largest_slice));
    const std::size_t offered = slice.size();
    const bool offered_all = offered == raw.size();
    const Stop stop = converter_->convert(slice, room);
    raw.remove_prefix(offered - slice.size());
    if (stop == Stop::room_full) return take_owed();
    if (stop == Stop::input_used) continue;
    if (stop == Stop::unfinished_input && slice.size() < longest_sequence) {
      if (!offered_all) continue;
      if (!last) return;
    }
    if (room.size() < replacement_character.size()) return;
    room = room.subspan(replacement_character.copy(room.data(), room.size()));
    raw.remove_prefix(std::min(encoding_.unit, raw.size()));
    met_invalid_input_ = true;
  }
  if (last && raw.empty() && !room.empty()) converter_->finish(room);
}

// A few codes stand for a pair of characters. If the room ends between them, glibc's JIS X 0213
// converters repeat the second for ever, unless it is flushed out of them.
void Decoder::take_owed() {
  if (encoding_.kind != Encoding::Kind::multibyte) return;
  std::array<char, longest_sequence> bytes{};
  std::span<char> room = bytes;
  converter_->finish(room);
  owed_.assign(bytes.data(), room.data());
}

void Decoder::pass_shifts(std::string_view& raw) {
  if (encoding_.kind != Encoding::Kind::shifting) return;
  // With no room, iconv takes a prefix only if it yields no character.
  char nowhere = 0;
  for (std::size_t size = 1; size <= std::min(raw.size(), longest_sequence); ++size) {
    std::string_view slice = raw.substr(0, size);
    std::span<char> room(&nowhere, 0);
    const Stop stop = converter_->convert(slice, room);
    raw.remove_prefix(size - slice.size());
    if (stop == Stop::room_full || stop == Stop::invalid_input) return;
    size = slice.size();
  }
}

Encoder::Encoder(const Encoding& encoding)
    : name_(encoding.name), converter_("UTF-8", encoding.name) {
  if (encoding.kind == Encoding::Kind::wide) {
    std::string mark_and_space;  // "UTF-16" writes a mark before its first character.
    encode(" ", mark_and_space);
  }
}

void Encoder::encode(std::string_view text, std::string& out) {
  std::string joined;
  if (!unfinished_.empty()) text = joined = std::exchange(unfinished_, {}).append(text);
  Scratch scratch;
  Stop stop = Stop::room_full;
  while (stop == Stop::room_full) {
    std::span<char> room = scratch;
    stop = converter_.convert(text, room);
    out.append(scratch.data(), room.data());
  }
  if (stop == Stop::invalid_input) refuse(text);
  unfinished_ = text;
}

void Encoder::finish(std::string& out) {
  if (!unfinished_.empty()) refuse(unfinished_);
  Scratch scratch;
  std::span<char> room = scratch;
  converter_.finish(room);
  out.append(scratch.data(), room.data());
}

void Encoder::refuse(std::string_view text) const {
  const std::string character(text.substr(0, first_character(text).size));
  const std::string what = character.empty() ? "bytes that are not UTF-8" : "'" + character + "'";
  throw std::runtime_error(what + " cannot be written in " + name_);
}

std::string decode_all(std::string_view raw, const Encoding& encoding) {
  Decoder decoder(encoding);
  Scratch scratch;
  std::string text;
  while (const std::size_t size = decoder.decode(raw, scratch, true)) {
    text.append(scratch.data(), size);
  }
  return text;
}

std::string encode_all(std::string_view text, const Encoding& encoding) {
  Encoder encoder(encoding);
  std::string raw;
  encoder.encode(text, raw);
  encoder.finish(raw);
  return raw;
}

std::size_t encoded_size(std::string_view text, const Encoding& encoding) {
  std::size_t size = 0;
  if (encoding.kind == Encoding::Kind::single_byte || encoding.kind == Encoding::Kind::wide) {
    for (const char byte : text) {
      const auto value = static_cast<unsigned char>(byte);
      if (value < 0x80 || value >= 0xc0) size += encoding.unit;
      if (value >= 0xf0 && encoding.unit == 2) size += 2;  // A surrogate pair.
    }
    return size;
  }
  for (std::size_t invalid = text.find(replacement_character); invalid != std::string_view::npos;
       invalid = text.find(replacement_character)) {
    size += encode_all(text.substr(0, invalid), encoding).size() + 1;
    text.remove_prefix(invalid + replacement_character.size());
  }
  return size + encode_all(text, encoding).size();
}

}  // namespace pawl::cli
