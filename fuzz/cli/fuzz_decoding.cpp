// Checks decoded text and its offsets: UTF-16 and UTF-32 against their definitions, and the other
// encodings against iconv fed one character at a time.
#include <fuzzer/FuzzedDataProvider.h>

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "input/text_input.hpp"
#include "text/utf8.hpp"
#include "trickle.hpp"

namespace {

using namespace pawl::cli;

struct Character {
  std::size_t offset;
  std::string text;
};

std::string utf8_of(std::uint32_t code) {
  if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) code = 0xfffd;
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<std::int32_t>(code), bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

std::vector<Character> by_definition(std::string_view raw, std::size_t at,
                                     const Encoding& encoding) {
  const std::size_t unit = encoding.unit;
  const auto value_at = [&](std::size_t start) -> std::uint32_t {
    if (start + unit > raw.size()) return 0xfffd;
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < unit; ++i) {
      const std::size_t place = encoding.name.ends_with("BE") ? unit - 1 - i : i;
      value |= std::uint32_t{static_cast<unsigned char>(raw[start + i])} << (8 * place);
    }
    return value;
  };
  std::vector<Character> characters;
  for (; at < raw.size(); at += unit) {
    const std::uint32_t high = value_at(at) - 0xd800;
    const std::uint32_t low = value_at(at + unit) - 0xdc00;
    const bool pair = unit == 2 && high < 0x400 && low < 0x400;
    characters.push_back({at, utf8_of(pair ? 0x10000 + high * 0x400 + low : value_at(at))});
    if (pair) at += unit;
  }
  return characters;
}

std::vector<Character> one_at_a_time(std::string_view raw, const Encoding& encoding) {
  Converter converter(encoding.name, "UTF-8");
  std::vector<Character> characters;
  for (std::size_t at = 0, size = 1; at < raw.size();) {
    std::array<char, 16> buffer{};
    std::span<char> room = buffer;
    std::string_view sequence = raw.substr(at, size);
    const Converter::Stop stop = converter.convert(sequence, room);
    if (stop == Converter::Stop::unfinished_input && at + size < raw.size()) {
      ++size;
      continue;
    }
    const bool valid = stop == Converter::Stop::input_used;
    const std::string text = valid ? std::string(buffer.data(), room.data()) : utf8_of(0xfffd);
    if (!text.empty()) characters.push_back({at, text});
    at += valid ? size : 1;
    size = 1;
  }
  return characters;
}

/// Each character takes the fewest bytes after which iconv gives the rest of the text by itself.
std::vector<Character> as_composed(std::string_view raw, const Encoding& encoding) {
  Converter converter(encoding.name, "UTF-8");
  const auto convert = [&](std::string_view bytes) {
    std::array<char, 64> buffer{};
    std::span<char> room = buffer;
    while (converter.convert(bytes, room) == Converter::Stop::invalid_input) {
      converter.finish(room);
      room = room.subspan(replacement_character.copy(room.data(), room.size()));
      bytes.remove_prefix(1);
    }
    converter.finish(room);
    return std::string(buffer.data(), room.data());
  };
  std::vector<Character> characters;
  for (std::size_t at = 0, size = 1; at < raw.size(); at += std::exchange(size, 1)) {
    const std::string_view near = raw.substr(at, 6);
    while (convert(near.substr(0, size)) + convert(near.substr(size)) != convert(near)) ++size;
    characters.push_back({at, convert(near.substr(0, size))});
  }
  return characters;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<Encoding> encodings = [] {
    std::vector<Encoding> list;
    for (const char* name :
         {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "WINDOWS-1252", "KOI8-R", "IBM037",
          "SHIFT_JIS", "EUC-KR", "GB18030", "CP1258", "CP1255"}) {
      list.push_back(Encoding::named(name));
    }
    return list;
  }();
  FuzzedDataProvider input(data, size);
  InputFormat format;
  format.encoding = encodings[input.ConsumeIntegralInRange<std::size_t>(0, encodings.size() - 1)];
  const auto raw_step = input.ConsumeIntegralInRange<std::size_t>(1, 255);
  const auto text_step = input.ConsumeIntegralInRange<std::size_t>(1, 64)
                         << (input.ConsumeBool() ? 7 : 0);
  const auto stride = input.ConsumeIntegralInRange<std::size_t>(1, 40);
  const std::string raw = input.ConsumeRemainingBytesAsString();

  TextInput text(std::make_unique<Trickle>(raw, raw_step), {}, format, true);
  if (!text.is_decoded()) return 0;  // The mark of UTF-8.
  const std::vector<Character> expected =
      text.encoding().unit > 1 ? by_definition(raw, text.mark().size(), text.encoding())
      : text.encoding().kind == Encoding::Kind::composing ? as_composed(raw, text.encoding())
                                                          : one_at_a_time(raw, text.encoding());

  // Offsets are asked for while reading goes on, as a search does.
  std::string decoded;
  std::string room(text_step, '\0');
  std::size_t position = 0;
  for (std::size_t index = 0; index < expected.size(); ++index) {
    const Character& character = expected[index];
    while (decoded.size() < position + character.text.size()) {
      const std::size_t count = text.read(room);
      require(count > 0, "no text is lost");
      decoded.append(room, 0, count);
    }
    require(decoded.compare(position, character.text.size(), character.text) == 0,
            "the text is right");
    if (index % stride == 0) {
      require(text.file_offset(position) == character.offset, "the offset is right");
      const std::size_t end = index + 1 < expected.size() ? expected[index + 1].offset : raw.size();
      require(text.size_in_file(character.text) == end - character.offset, "the size is right");
    }
    position += character.text.size();
  }
  require(decoded.size() == position && text.read(room) == 0, "no text is added");
  require(text.file_offset(position) == raw.size(), "the text ends where the file does");
  return 0;
}
