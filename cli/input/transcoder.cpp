// Decoding by table for code pages, by arithmetic for UTF-16 and by iconv for the rest; encoding by
// iconv.
#include "input/transcoder.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "input/utf16.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

using Stop = Converter::Stop;

constexpr std::size_t longest_sequence = 16;  // More than any character or shift takes.
constexpr std::size_t largest_slice = 8000;   // Fits glibc's inner buffer, so it cuts no pair.
using Scratch = std::array<char, 4096>;

/// Appends to `out`. False if `text` is not whole characters that the encoding has.
bool encode_exactly(Converter& converter, std::string_view text, std::string& out) {
  Scratch scratch{};
  std::span<char> room = scratch;
  const Stop stop = converter.convert(text, room);
  out.append(scratch.data(), room.data());
  return stop == Stop::input_used && !converter.substituted();
}

}  // namespace

Decoder::Decoder(Encoding encoding) : encoding_(std::move(encoding)) {
  if (encoding_.kind == Encoding::Kind::single_byte || encoding_.unit == 2) return;
  converter_.emplace(encoding_.name, "UTF-8");
  if (encoding_.kind == Encoding::Kind::composing) stay_apart_.resize(std::size_t{1} << 16);
}

std::size_t Decoder::decode(std::string_view& raw, std::span<char> room, bool last) {
  const std::size_t size = room.size();
  if (encoding_.kind == Encoding::Kind::single_byte) {
    decode_by_table(raw, room);
  } else if (encoding_.kind == Encoding::Kind::composing) {
    decode_composing(raw, room, last);
  } else if (encoding_.unit == 2) {
    decode_by_units(raw, room, last);
  } else {
    decode_by_iconv(raw, room, last);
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

// iconv itself holds each letter back until it has read the next, and would so put offsets out.
void Decoder::decode_composing(std::string_view& raw, std::span<char>& room, bool last) {
  while (!raw.empty()) {
    const Encoding::Character& first = (*encoding_.table)[static_cast<unsigned char>(raw.front())];
    std::string_view text = first.text();
    std::string joined;
    std::size_t size = 1;
    for (; first.waits && size < std::min(raw.size(), longest_sequence); ++size) {
      std::optional<std::string> longer = composed(raw.substr(0, size + 1), text);
      if (!longer) break;
      text = joined = std::move(*longer);
    }
    if ((first.waits && size == raw.size() && !last) || text.size() > room.size()) return;
    room = room.subspan(text.copy(room.data(), room.size()));
    raw.remove_prefix(size);
  }
}

/// The text of `bytes`, if the last of them does more than add its own.
std::optional<std::string> Decoder::composed(std::string_view bytes,
                                             std::string_view all_but_last) {
  const auto last = static_cast<unsigned char>(bytes.back());
  const std::size_t pair = std::size_t{static_cast<unsigned char>(bytes.front())} << 8 | last;
  const bool is_pair = bytes.size() == 2;
  if (is_pair && stay_apart_[pair]) return std::nullopt;
  std::array<char, longest_sequence * sizeof(Encoding::Character)> scratch{};
  std::span<char> room = scratch;
  const Stop stop = converter_->convert(bytes, room);
  converter_->finish(room);
  std::string text(scratch.data(), room.data());
  const std::string apart = std::string(all_but_last).append((*encoding_.table)[last].text());
  if (stop == Stop::input_used && text != apart) return text;
  if (is_pair) stay_apart_[pair] = true;
  return std::nullopt;
}

void Decoder::decode_by_units(std::string_view& raw, std::span<char>& room, bool last) {
  constexpr std::size_t pair_size = 4;
  while (true) {
    const bool valid = decode_utf16(raw, room, encoding_.big_endian);
    // With room for any character of one unit, only an unfinished one can have been left so short.
    const bool cut = last && !raw.empty() && raw.size() < pair_size;
    if ((valid && !cut) || !replace_unit(raw, room)) return;
  }
}

/// False if there is no room.
bool Decoder::replace_unit(std::string_view& raw, std::span<char>& room) {
  if (room.size() < replacement_character.size()) return false;
  room = room.subspan(replacement_character.copy(room.data(), room.size()));
  raw.remove_prefix(std::min(encoding_.unit, raw.size()));
  met_invalid_input_ = true;
  return true;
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
    if (!replace_unit(raw, room)) return;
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
  std::array<char, 4> nowhere{};
  for (std::size_t size = 1; size <= std::min(raw.size(), longest_sequence); ++size) {
    std::string_view slice = raw.substr(0, size);
    std::span<char> room(nowhere.data(), 0);
    const Stop stop = converter_->convert(slice, room);
    raw.remove_prefix(size - slice.size());
    if (stop == Stop::room_full || stop == Stop::invalid_input) return;
    size = slice.size();
  }
}

/// musl can only decode EUC-KR, Big5 and the GB encodings. They hold ASCII, so that can be written.
std::string Encoder::target_for(const Encoding& encoding) {
  if (encoding.kind != Encoding::Kind::multibyte || Converter::exists("UTF-8", encoding.name)) {
    return encoding.name;
  }
  std::string ascii(128, '\0');
  std::iota(ascii.begin(), ascii.end(), '\0');
  return decode_all(ascii, encoding) == ascii ? "ASCII" : encoding.name;
}

Encoder::Encoder(const Encoding& encoding)
    : name_(encoding.name), target_(target_for(encoding)), converter_("UTF-8", target_) {
  if (encoding.kind == Encoding::Kind::wide) {
    std::string mark_and_space;  // "UTF-16" writes a mark before its first character.
    encode(" ", mark_and_space);
  }
}

void Encoder::encode(std::string_view text, std::string& out) {
  std::string joined;
  if (!unfinished_.empty()) text = joined = std::exchange(unfinished_, {}).append(text);
  // Each slice is whole characters and fits the scratch, or iconv would not tell of a substitute.
  constexpr std::size_t slice_size = sizeof(Scratch) / longest_sequence;
  while (true) {
    std::string_view slice = text.substr(0, slice_size);
    slice.remove_suffix(unfinished_tail(slice));
    if (slice.empty()) break;
    if (!encode_exactly(converter_, slice, out)) refuse(slice);
    text.remove_prefix(slice.size());
  }
  unfinished_ = text;
}

void Encoder::finish(std::string& out) {
  if (!unfinished_.empty()) refuse(unfinished_);
  Scratch scratch;
  std::span<char> room = scratch;
  converter_.finish(room);
  out.append(scratch.data(), room.data());
}

/// Names the first character of `text` that is at fault.
void Encoder::refuse(std::string_view text) const {
  Converter converter("UTF-8", target_);
  std::string character;
  for (std::string unused; !text.empty(); text.remove_prefix(character.size())) {
    character = text.substr(0, first_character(text).size);
    if (character.empty() || !encode_exactly(converter, character, unused)) break;
  }
  const std::string what = character.empty() ? "bytes that are not UTF-8" : "'" + character + "'";
  throw std::runtime_error(what + " cannot be written in " + name_ +
                           (target_ == name_ ? "" : " by this system's iconv"));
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
  for (std::size_t invalid = text.find(replacement_character); invalid != std::string_view::npos;
       invalid = text.find(replacement_character)) {
    size += encode_all(text.substr(0, invalid), encoding).size() + 1;
    text.remove_prefix(invalid + replacement_character.size());
  }
  return size + encode_all(text, encoding).size();
}

}  // namespace pawl::cli
