// Learns an encoding's kind by trying iconv on it, so that no list of names is needed.
#include "input/encoding.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "input/converter.hpp"
#include "input/encoding_names.hpp"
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
  bool waited;  // Whether some of it came only once the input had ended.
};

Trial try_on(Converter& converter, std::string_view input) {
  std::array<char, 64> buffer{};
  std::span<char> room = buffer;
  const Stop stop = converter.convert(input, room);
  const std::size_t room_before_end = room.size();
  converter.finish(room);
  return {stop, {buffer.data(), room.data()}, room.size() < room_before_end};
}

/// The mark of the form of UTF-16 or UTF-32 that `decoder` takes text to be in, if any.
const ByteOrderMark* wide_form_of(Converter& decoder) {
  for (const ByteOrderMark& mark : marks) {
    std::string space(mark.unit, '\0');
    (mark.big_endian() ? space.back() : space.front()) = ' ';
    const Trial trial = try_on(decoder, space);
    if (mark.unit > 1 && trial.stop == Stop::input_used && trial.output == " ") return &mark;
  }
  return nullptr;
}

bool states_order(std::string name) {
  for (char& byte : name) byte = static_cast<char>(byte | ' ');
  name.erase(name.find_last_not_of('/') + 1);
  return name.ends_with("le") || name.ends_with("be") || name.ends_with("big");
}

void classify_by_lone_bytes(Encoding& encoding, Converter& decoder) {
  auto table = std::make_shared<Encoding::Table>();
  bool has_sequences = false;
  bool composes = false;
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
    character.waits = trial.waited;
    composes |= trial.waited;
    has_sequences |= trial.stop == Stop::unfinished_input || character.size < trial.output.size();
  }
  encoding.kind = has_sequences ? Encoding::Kind::multibyte
                  : composes    ? Encoding::Kind::composing
                                : Encoding::Kind::single_byte;
  if (!has_sequences) encoding.table = std::move(table);
}

std::uint32_t unit_value(std::string_view bytes, bool big_endian) {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  }
  return value;
}

bool is_space(std::uint32_t value) { return value == ' ' || (value >= '\t' && value <= '\r'); }

std::size_t count_spaces(std::string_view head, std::size_t unit, bool big_endian) {
  std::size_t spaces = 0;
  for (; head.size() >= unit; head.remove_prefix(unit)) {
    if (is_space(unit_value(head.substr(0, unit), big_endian))) ++spaces;
  }
  return spaces;
}

/// Text has no stray control or surrogate, and is mostly alphabetic or has spaces or line ends.
bool reads_as_text(std::string_view head, std::size_t unit, bool big_endian) {
  const std::size_t units = head.size() / unit;
  std::size_t alphabetic = 0;
  std::size_t spaces = 0;
  bool in_pair = false;
  for (std::size_t i = 0; i < units; ++i) {
    const std::uint32_t value = unit_value(head.substr(i * unit, unit), big_endian);
    const bool space = is_space(value);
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
  Encoding encoding;
  encoding.name = iconv_name_of(name);
  // Only decoding is tried, as that is all that some encodings have.
  Converter decoder(encoding.name, "UTF-8");
  constexpr std::string_view utf8_sample = "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80";
  if (const ByteOrderMark* const form = wide_form_of(decoder)) {
    encoding.kind = Kind::wide;
    encoding.unit = form->unit;
    encoding.big_endian = form->big_endian();
    encoding.order_is_open = !states_order(encoding.name);
  } else if (try_on(decoder, utf8_sample).output != utf8_sample) {
    classify_by_lone_bytes(encoding, decoder);
  }
  return encoding;
}

Encoding Encoding::in_order(bool is_big_endian) const {
  const auto is_wanted = [&](const ByteOrderMark& mark) {
    return mark.unit == unit && mark.big_endian() == is_big_endian;
  };
  return std::ranges::find_if(marks, is_wanted)->encoding();
}

// Swapped, a newline is no character at all.
std::optional<bool> Encoding::order_by_line_end(std::string_view head) const {
  for (; head.size() >= unit; head.remove_prefix(unit)) {
    for (const bool big : {false, true}) {
      if (unit_value(head.substr(0, unit), big) == '\n') return big;
    }
  }
  return std::nullopt;
}

// Swapped, a space is a character that hardly any text has.
Encoding Encoding::in_order_of(std::string_view head) const {
  if (const std::optional<bool> big = order_by_line_end(head)) return in_order(*big);
  const bool big = big_endian && unit > 2;  // On UTF-16, one system's iconv differs from another's.
  const std::size_t usual = count_spaces(head, unit, big);
  const std::size_t swapped = count_spaces(head, unit, !big);
  const bool swaps = usual != swapped
                         ? swapped > usual
                         : !reads_as_text(head, unit, big) && reads_as_text(head, unit, !big);
  return in_order(big != swaps);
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
    if (mark.unit > 1 && reads_as_text(head, mark.unit, mark.big_endian())) {
      return mark.name;
    }
  }
  return std::nullopt;
}

}  // namespace pawl::cli
