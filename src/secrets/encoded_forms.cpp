// Collects the forms of a secret, within the limits of a set of patterns.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/spellings.hpp>
#include <pawl/encoded_forms.hpp>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "secrets/escapes.hpp"
#include "unicode/utf8.hpp"

namespace pawl {
namespace {

using detail::AddForm;
using detail::unicode::character_at;
using detail::unicode::character_start;

constexpr std::string_view base64_alphabets[] = {
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"};

// Five bytes decide six characters at every alignment, which random base64 holds once in 64 GiB.
constexpr std::size_t shortest_base64_secret = 5;

/// The characters whose six bits all come from the secret, when `alignment` bytes precede it.
std::string base64_core(std::string_view secret, unsigned alignment, std::string_view alphabet) {
  std::string form;
  unsigned bits = 0;
  unsigned bit_count = 2 * alignment;  // What the bytes before leave over.
  for (const char byte : secret) {
    bits = bits << 8 | static_cast<unsigned char>(byte);
    for (bit_count += 8; bit_count >= 6; bit_count -= 6) {
      form += alphabet[bits >> (bit_count - 6) & 63];
    }
  }
  return alignment == 0 ? form : form.substr(1);
}

std::string in_lines(std::string_view text, std::size_t width, std::string_view line_end) {
  std::string form(text.substr(0, width));
  for (std::size_t start = width; start < text.size(); start += width) {
    form.append(line_end).append(text.substr(start, width));
  }
  return form;
}

void add_base64_forms(std::string_view secret, const AddForm& add) {
  if (secret.size() < shortest_base64_secret) return;
  std::array<std::string, 2> alone;
  for (std::size_t i = 0; i < alone.size(); ++i) {
    add(alone[i] = base64_core(secret, 0, base64_alphabets[i]));
    for (const unsigned alignment : {1U, 2U})
      add(base64_core(secret, alignment, base64_alphabets[i]));
  }
  for (const std::string& text : alone) {
    for (const std::string_view line_end : {"\n", "\r\n"}) {
      // The base64 command and MIME break lines at 76 columns, and OpenSSL and PEM at 64.
      for (const std::size_t width : {76U, 64U}) {
        if (text.size() > width) add(in_lines(text, width, line_end));
      }
    }
  }
}

/// Adds nothing unless the secret is UTF-8.
void add_utf16_forms(std::string_view secret, const AddForm& add) {
  std::u32string characters;
  for (std::size_t at = 0; at < secret.size();) {
    const auto [code, size] = character_at(secret, at);
    if (detail::unicode::is_surrogate(code)) return;
    characters += code;
    at += size;
  }
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    add(detail::in_units(characters, 2, order));
  }
}

void check_expansion(std::uint64_t one, std::uint64_t all) {
  if (one <= detail::max_pattern_size && all <= detail::max_list_size) return;
  throw std::length_error(
      "pawl: the encoded forms would expand this secret past the limit of 256 MiB for one "
      "pattern, or 1 GiB in all");
}

/// The limits apply as if each form were `scale` times as long.
std::vector<std::string> collect_forms(std::string_view secret, Utf16 utf16, std::uint64_t scale) {
  std::vector<std::string> forms;
  std::uint64_t total = 0;
  const AddForm add = [&](std::string form) {
    if (std::ranges::find(forms, form) != forms.end()) return;
    total += form.size();
    check_expansion(form.size() * scale, total * scale);
    forms.push_back(std::move(form));
  };
  add(std::string(secret));
  const std::vector<std::string> edited = detail::edited_spellings(secret);
  for (const std::string& spelling : edited) add(spelling);
  // An editor leaves a CRLF as it is, but a terminal puts a CR before every LF.
  add(detail::respelled(secret, "\n", "\r\n"));
  detail::add_escaped_forms(secret, add);
  add_base64_forms(secret, add);
  if (utf16 == Utf16::yes) {
    add_utf16_forms(secret, add);
    for (const std::string& spelling : edited) add_utf16_forms(spelling, add);
  }
  return forms;
}

/// Refuses a long secret by the forms of a sample, before its own have taken seconds and gigabytes.
void check_sample(std::string_view secret, Utf16 utf16) {
  constexpr std::size_t pieces = 128;
  constexpr std::size_t piece_size = 256;
  const std::size_t step = secret.size() / pieces;
  if (step < 32 * piece_size) return;  // Under 1 MiB, and no secret expands a thousandfold.
  std::string sample;
  for (std::size_t i = 0; i < pieces; ++i) {
    const std::size_t start = character_start(secret, i * step);
    sample += secret.substr(start, character_start(secret, start + piece_size) - start);
  }
  // One quote anywhere makes many dialects differ, so the sample gets each byte value that occurs.
  std::array<bool, 256> seen{};
  for (std::size_t at = 0; at < secret.size(); ++at) {
    if (std::exchange(seen[static_cast<unsigned char>(secret[at])], true)) continue;
    const std::size_t start = character_start(secret, at);
    sample += secret.substr(start, character_at(secret, start).size);
  }
  collect_forms(sample, utf16, secret.size() / sample.size());
}

}  // namespace

std::vector<std::string> encoded_forms(Bytes secret, Utf16 utf16) {
  const std::string_view plain = secret.view();
  if (plain.empty()) throw std::invalid_argument("pawl: a secret cannot be empty");
  detail::check_pattern_size(plain.size());
  check_sample(plain, utf16);
  return collect_forms(plain, utf16, 1);
}

}  // namespace pawl
