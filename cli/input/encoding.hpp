// What the command needs to know about a text encoding, and the marks that announce one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace pawl::cli {

struct Encoding {
  enum class Kind {
    utf8,
    single_byte,  ///< A code page.
    composing,    ///< CP1258 and the like: a code page in which an accent joins its letter.
    wide,         ///< UTF-16 and UTF-32.
    multibyte,    ///< Shift JIS and the like: can only be read from the start.
    shifting,     ///< ISO 2022 and the like: some bytes switch the meaning of those after them.
  };

  /// A code page's byte, in UTF-8.
  struct Character {
    std::array<char, 14> bytes{};
    std::uint8_t size = 0;
    bool waits = false;  ///< Whether the next byte may change it.

    [[nodiscard]] std::string_view text() const { return {bytes.data(), size}; }
  };
  using Table = std::array<Character, 256>;

  /// Asks iconv about `name`, in any common spelling. Throws std::runtime_error if it is unknown.
  static Encoding named(const std::string& name);

  std::string name;
  Kind kind = Kind::utf8;
  std::size_t unit = 1;                ///< Every character's size is a multiple of this.
  std::shared_ptr<const Table> table;  ///< For single_byte and composing.
  bool big_endian = false;             ///< For wide.
  bool order_is_open = false;  ///< Whether the name, like "UTF-16", leaves that to the text.

  /// UTF-16 or UTF-32, as this is, in the given order.
  [[nodiscard]] Encoding in_order(bool is_big_endian) const;

  /// Whether the first newline in `head` is big-endian, if it has one in either order.
  [[nodiscard]] std::optional<bool> order_by_line_end(std::string_view head) const;

  /// In the order that `head` seems to have, or else in iconv's own.
  [[nodiscard]] Encoding in_order_of(std::string_view head) const;
};

struct ByteOrderMark {
  std::string_view bytes;
  std::string_view name;
  std::size_t unit;

  [[nodiscard]] bool big_endian() const { return name.ends_with("BE"); }

  [[nodiscard]] Encoding encoding() const {
    return {std::string(name),
            unit == 1 ? Encoding::Kind::utf8 : Encoding::Kind::wide,
            unit,
            {},
            big_endian()};
  }
};

/// The mark at the start of `head`.
std::optional<ByteOrderMark> mark_of(std::string_view head);

/// True if more bytes could change mark_of's answer.
bool mark_is_open(std::string_view head);

/// The name of the form of UTF-16 or UTF-32 that `head` seems to be in, though it has no mark.
std::optional<std::string_view> guess_wide_encoding(std::string_view head);

}  // namespace pawl::cli
