// Turns text of any encoding into UTF-8, and back.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/converter.hpp"
#include "input/encoding.hpp"

namespace pawl::cli {

/// A unit that is not valid in the encoding becomes U+FFFD.
class Decoder {
 public:
  explicit Decoder(Encoding encoding);

  /// Decodes as many whole characters as fit in `room`, removes them from `raw`, and returns the
  /// size written. An unfinished character stays in `raw`, unless that is the `last` of the text.
  std::size_t decode(std::string_view& raw, std::span<char> room, bool last);

  /// Removes from the front of `raw` the bytes that only switch character sets.
  void pass_shifts(std::string_view& raw);

  /// Makes ready to decode from the start of another character, in an encoding with no shifts.
  void restart() { owed_.clear(); }

  [[nodiscard]] bool met_invalid_input() const { return met_invalid_input_; }

 private:
  void decode_by_table(std::string_view& raw, std::span<char>& room) const;
  void decode_by_iconv(std::string_view& raw, std::span<char>& room, bool last);
  void decode_by_units(std::string_view& raw, std::span<char>& room, bool last);
  void decode_composing(std::string_view& raw, std::span<char>& room, bool last);
  std::optional<std::string> composed(std::string_view bytes, std::string_view all_but_last);
  bool replace_unit(std::string_view& raw, std::span<char>& room);
  void take_owed();

  Encoding encoding_;
  std::optional<Converter> converter_;
  std::string owed_;              // Decoded, but there was no room for it.
  std::vector<bool> stay_apart_;  // By pair of bytes, once iconv has shown that they do.
  bool met_invalid_input_ = false;
};

/// Writes no byte-order mark.
class Encoder {
 public:
  explicit Encoder(const Encoding& encoding);

  /// Appends to `out`. `text` may end within a character. Throws std::runtime_error for a character
  /// that the encoding lacks.
  void encode(std::string_view text, std::string& out);

  /// Ends the text. Throws std::runtime_error if that is within a character.
  void finish(std::string& out);

 private:
  static std::string target_for(const Encoding& encoding);
  [[noreturn]] void refuse(std::string_view text) const;

  std::string name_;
  std::string target_;  ///< What iconv is asked to write.
  Converter converter_;
  std::string unfinished_;
};

std::string decode_all(std::string_view raw, const Encoding& encoding);
std::string encode_all(std::string_view text, const Encoding& encoding);

/// How many bytes `text` takes alone, with one for each U+FFFD.
std::size_t encoded_size(std::string_view text, const Encoding& encoding);

}  // namespace pawl::cli
