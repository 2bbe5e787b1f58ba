// Learns an encoding's kind by trying iconv on it, so that no list of names is needed.
#include "input/encoding.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>
#include <utility>

#include "input/converter.hpp"
#include "input/source.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

using namespace std::string_view_literals;
using Stop = Converter::Stop;

// UTF-32LE comes before UTF-16LE, whose mark begins it.
constexpr std::array<ByteOrderMark, 5> marks{{
    {"\xef\xbb\xbf", "UTF-8", 1},
    {"\xff\xfe\0\0"sv, "UTF-32LE", 4},
    {"\0\0\xfe\xff"sv, "UTF-32BE", 4},
    {"\xff\xfe", "UTF-16LE", 2},
    {"\xfe\xff", "UTF-16BE", 2},
}};

struct Trial {
  Stop stop;
  std::string output;
};

Trial try_on(Converter& converter, std::string_view input) {
  std::array<char, 64> buffer{};
  std::span<char> room = buffer;
  const Stop stop = converter.convert(input, room);
  converter.finish(room);
  return {stop, {buffer.data(), room.data()}};
}

/// The size of a space. The difference leaves out any mark or header that iconv writes first.
std::size_t unit_of(const std::string& name) {
  Converter for_one("UTF-8", name);
  Converter for_two("UTF-8", name);
  const std::size_t one = try_on(for_one, " ").output.size();
  return std::max<std::size_t>(1, try_on(for_two, "  ").output.size() - one);
}

void classify_by_lone_bytes(Encoding& encoding, Converter& decoder) {
  auto table = std::make_shared<Encoding::Table>();
  bool has_sequences = false;
  for (std::size_t value = 0; value < table->size(); ++value) {
    const auto byte = static_cast<char>(value);
    Trial trial = try_on(decoder, {&byte, 1});
    // A shift is a byte that yields nothing, or a sequence that starts in ASCII: ESC, or UTF-7's +.
    const bool silent = trial.stop == Stop::input_used && trial.output.empty();
    if (silent || (trial.stop == Stop::unfinished_input && is_ascii(byte))) {
      encoding.kind = Encoding::Kind::shifting;
      return;
    }
    if (trial.stop == Stop::invalid_input) trial.output = replacement_character;
    Encoding::Character& character = (*table)[value];
    character.size = static_cast<std::uint8_t>(
        trial.output.copy(character.bytes.data(), character.bytes.size()));
    has_sequences |= trial.stop == Stop::unfinished_input || character.size < trial.output.size();
  }
  encoding.kind = has_sequences ? Encoding::Kind::multibyte : Encoding::Kind::single_byte;
  if (!has_sequences) encoding.table = std::move(table);
}

std::uint32_t unit_value(std::string_view bytes, bool big_endian) {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  }
  return value;
}

/// Text has no stray control or surrogate, and is mostly alphabetic or has spaces or line ends.
bool reads_as_text(std::string_view head, std::size_t unit, bool big_endian) {
  const std::size_t units = head.size() / unit;
  std::size_t alphabetic = 0;
  std::size_t spaces = 0;
  bool in_pair = false;
  for (std::size_t i = 0; i < units; ++i) {
    const std::uint32_t value = unit_value(head.substr(i * unit, unit), big_endian);
    const bool space = value == ' ' || (value >= '\t' && value <= '\r');
    if ((value < ' ' && !space && value != '\x1b') || value > 0x10ffff) return false;
    if (in_pair != (value >= 0xdc00 && value < 0xe000)) return false;
    in_pair = value >= 0xd800 && value < 0xdc00;
    spaces += space ? 1 : 0;
    alphabetic += value < 0x900 ? 1 : 0;  // Two bytes of 8-bit text make at least a tab and a NUL.
  }
  return units >= 2 && (alphabetic * 2 > units || spaces * 200 > units);
}

}  // namespace

Encoding Encoding::named(const std::string& name) {
  // To iconv, no name means the locale's encoding, and //IGNORE and //TRANSLIT lose text silently.
  const std::string_view bare = std::string_view(name).substr(0, name.find_last_not_of('/') + 1);
  const auto is_name_character = [](char byte) { return byte > ' ' && byte < '\x7f'; };
  const auto is_alphanumeric = [](char byte) {
    return (byte >= '0' && byte <= '9') || ((byte | ' ') >= 'a' && (byte | ' ') <= 'z');
  };
  if (!std::ranges::all_of(bare, is_name_character) || bare.find("//") != std::string_view::npos ||
      bare.empty() || !is_alphanumeric(bare.front())) {
    throw std::runtime_error("unknown encoding '" + name + "'; 'iconv -l' lists the names");
  }

  Converter decoder(name, "UTF-8");
  Encoding encoding{name, Kind::utf8, unit_of(name), {}};
  constexpr std::string_view utf8_sample = "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80";
  if (encoding.unit > 1) {
    encoding.kind = Kind::wide;
  } else if (try_on(decoder, utf8_sample).output != utf8_sample) {
    classify_by_lone_bytes(encoding, decoder);
  }
  return encoding;
}

std::optional<ByteOrderMark> mark_of(std::string_view head) {
  for (const ByteOrderMark& mark : marks) {
    if (head.starts_with(mark.bytes)) return mark;
  }
  return std::nullopt;
}

bool mark_is_open(std::string_view head) {
  return std::ranges::any_of(
      marks, [&](const ByteOrderMark& mark) { return may_become(head, mark.bytes); });
}

std::optional<std::string_view> guess_wide_encoding(std::string_view head) {
  for (const ByteOrderMark& mark : marks) {
    if (mark.unit > 1 && reads_as_text(head, mark.unit, mark.name.ends_with("BE"))) {
      return mark.name;
    }
  }
  return std::nullopt;
}

}  // namespace pawl::cli
