// Encoders agree on the syntax of each format, but not on which characters they escape. So each
// format has one function here, and a table of the dialects that are in wide use.
#include "secrets/escapes.hpp"

#include <algorithm>
#include <cstdint>
#include <pawl/detail/spellings.hpp>

#include "unicode/utf8.hpp"

namespace pawl::detail {
namespace {

constexpr std::string_view lower_digits = "0123456789abcdef";
constexpr std::string_view upper_digits = "0123456789ABCDEF";

bool is_alphanumeric(char byte) {
  return (byte >= '0' && byte <= '9') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= 'a' && byte <= 'z');
}

bool is_one_of(std::string_view ascii, char32_t code) {
  return code < 0x80 && ascii.find(static_cast<char>(code)) != std::string_view::npos;
}

std::string in_base(std::uint32_t value, std::string_view digits, std::size_t least_size) {
  const auto base = static_cast<std::uint32_t>(digits.size());
  std::string text;
  for (; value != 0 || text.size() < least_size; value /= base) text += digits[value % base];
  return {text.rbegin(), text.rend()};
}

/// One character of a secret. An invalid byte has the code U+DC00 plus its value, as in Python.
struct Piece {
  char32_t code;
  std::string_view bytes;
  std::string_view before;  ///< All of the secret that precedes it.
};

/// `escape(piece)` gives a character's escape, or an empty string to leave it as it is. No format
/// escapes ASCII letters or digits.
template <class Escape>
std::string escaped(std::string_view secret, const Escape& escape) {
  std::string form;
  form.reserve(secret.size());
  std::size_t copied = 0;
  for (std::size_t at = 0; at < secret.size();) {
    if (is_alphanumeric(secret[at])) {
      ++at;
      continue;
    }
    const auto [code, size] = unicode::character_at(secret, at);
    const std::string text = escape(Piece{code, secret.substr(at, size), secret.substr(0, at)});
    if (!text.empty()) {
      form.append(secret.substr(copied, at - copied)).append(text);
      copied = at + size;
    }
    at += size;
  }
  form.append(secret.substr(copied));
  return form;
}

/// What is escaped besides quotes, backslashes and control characters.
struct JsonDialect {
  char32_t last_plain;
  std::u32string_view also_escaped;
};

constexpr JsonDialect json_dialects[] = {
    {0x10FFFF, U""},                 // JavaScript, jq, serde; Python without ensure_ascii
    {0x7E, U""},                     // Python
    {0x7F, U"/"},                    // PHP
    {0x10FFFF, U"<>&\u2028\u2029"},  // Go
};

std::string escape_in(const JsonDialect& dialect, const Piece& piece) {
  constexpr std::u32string_view named = U"\"\\/\b\f\n\r\t";
  constexpr std::string_view names = "\"\\/bfnrt";
  const char32_t code = piece.code;
  if (code >= ' ' && code <= dialect.last_plain && code != '"' && code != '\\' &&
      dialect.also_escaped.find(code) == std::u32string_view::npos) {
    return {};
  }
  if (const std::size_t index = named.find(code); index != std::u32string_view::npos) {
    return {'\\', names[index]};
  }
  const std::string units = in_units({&code, 1}, 2, std::endian::big);
  std::string text;
  for (std::size_t i = 0; i < units.size(); ++i) {
    if (i % 2 == 0) text += "\\u";
    text += in_base(static_cast<unsigned char>(units[i]), lower_digits, 2);
  }
  return text;
}

/// What stays as it is besides letters and digits, and how a space is written.
struct PercentDialect {
  std::string_view plain;
  std::string_view space;
};

constexpr PercentDialect percent_dialects[] = {
    {"-._~", "%20"},       // RFC 3986; Python's quote with nothing safe
    {"-._~/", "%20"},      // Python's quote
    {"-._~", "+"},         // Python's quote_plus and urlencode; Go's QueryEscape
    {"-._~!'()*", "%20"},  // JavaScript's encodeURIComponent
    {"-._*", "+"},         // HTML forms; Java's URLEncoder
};

std::string escape_in(const PercentDialect& dialect, const Piece& piece) {
  if (is_one_of(dialect.plain, piece.code)) return {};
  if (piece.code == ' ') return std::string(dialect.space);
  std::string text;
  for (const char byte : piece.bytes) {
    text.append(1, '%').append(in_base(static_cast<unsigned char>(byte), upper_digits, 2));
  }
  return text;
}

enum class Numbers : std::uint8_t { decimal, two_digits, three_digits, hex };

/// XML and HTML. Every dialect writes & as &amp;.
struct MarkupDialect {
  std::string_view named;          ///< Written as &lt; and the like.
  std::string_view numbered = "";  ///< Written as &#39; and the like.
  Numbers numbers = Numbers::decimal;
  bool ascii_only = false;  ///< Whether all that is not ASCII is numbered too.
};

constexpr MarkupDialect markup_dialects[] = {
    {"<>"},                                         // Text, in most XML writers and in the DOM
    {"<>\""},                                       // Attributes in those; PHP before 8.1
    {"<>\"'"},                                      // All five of XML's entities
    {"\""},                                         // Attributes in the DOM of older browsers
    {"<>\"", "'", Numbers::hex},                    // Python's html.escape, Django, React
    {"<>\"", "'"},                                  // Ruby, lodash, .NET
    {"<>\"", "'", Numbers::three_digits},           // PHP's htmlspecialchars
    {"<>", "\"'"},                                  // Jinja, Go's html.EscapeString
    {"<>", "\"'+"},                                 // Go's html/template
    {"<>\"", "'`=", Numbers::hex},                  // Handlebars
    {"<>\"", "\t\n\r"},                             // Attributes in libxml2
    {"<>", "\t\n\r"},                               // Python's quoteattr, between single quotes
    {"<>\"", "\t\n\r", Numbers::two_digits},        // Attributes in Python's ElementTree
    {"<>\"", "\t\n\r", Numbers::two_digits, true},  // The same in its default encoding, ASCII
    {"<>", "", Numbers::decimal, true},             // Text in that encoding
    {"<>", "\r", Numbers::hex, true},               // Text in libxml2, if no encoding is declared
};

std::string escape_in(const MarkupDialect& dialect, const Piece& piece) {
  constexpr std::u32string_view named = U"&<>\"'";
  constexpr std::string_view entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
  const char32_t code = piece.code;
  if (code == '&' || is_one_of(dialect.named, code)) return std::string(entities[named.find(code)]);
  if (!is_one_of(dialect.numbered, code) && (code < 0x80 || !dialect.ascii_only)) return {};
  const bool is_hex = dialect.numbers == Numbers::hex;
  const std::size_t least_size = dialect.numbers == Numbers::three_digits ? 3
                                 : dialect.numbers == Numbers::two_digits ? 2
                                                                          : 1;
  return std::string(is_hex ? "&#x" : "&#")
      .append(in_base(code, upper_digits.substr(0, is_hex ? 16 : 10), least_size))
      .append(1, ';');
}

enum class Controls : std::uint8_t {
  plain,
  as_in_c,           ///< \n, or octal.
  as_in_c_to_ascii,  ///< The same, and octal for every byte that is not ASCII.
  quoted_apart,      ///< $'\n'
};

/// Shell words in which a backslash protects the next character.
struct BackslashDialect {
  std::string_view protects;
  Controls controls = Controls::plain;
  std::string_view after_separator = "";  ///< Protected only after = or :.
};

// A # or ~ that a shell protects only at the start of a word needs no form: the backslash then lies
// outside the secret.
constexpr BackslashDialect backslash_dialects[] = {
    {"\"$\\`"},                                           // Double quotes, as in export -p
    {"'\\"},                                              // Single quotes in fish
    {"'\\", Controls::as_in_c},                           // $'...'
    {"'\\", Controls::as_in_c_to_ascii},                  // The same in the C locale
    {" !\"$&'()*,;<>?[\\]^`{|}", Controls::plain, "~"},   // printf %q in bash
    {" \"#$&'()*;<>?[\\]^`{|}", Controls::quoted_apart},  // printf %q and ${(q)x} in zsh
    {" \"#$%&'()*;<>?[\\]{|}~", Controls::as_in_c},       // string escape and traces in fish
};

std::string escape_as_in_c(const Piece& piece) {
  constexpr std::u32string_view named = U"\a\b\t\n\v\f\r\x1b";
  constexpr std::string_view names = "abtnvfrE";
  if (const std::size_t index = named.find(piece.code); index != std::u32string_view::npos) {
    return {'\\', names[index]};
  }
  std::string text;
  for (const char byte : piece.bytes) {
    text.append(1, '\\').append(in_base(static_cast<unsigned char>(byte), "01234567", 3));
  }
  return text;
}

std::string escape_in(const BackslashDialect& dialect, const Piece& piece) {
  const char32_t code = piece.code;
  const bool follows_separator = piece.before.ends_with('=') || piece.before.ends_with(':');
  if (is_one_of(dialect.protects, code) ||
      (follows_separator && is_one_of(dialect.after_separator, code))) {
    return {'\\', piece.bytes[0]};
  }
  const bool is_printable = code >= ' ' && code != 0x7F && !unicode::is_surrogate(code) &&
                            (code < 0x80 || dialect.controls != Controls::as_in_c_to_ascii);
  if (is_printable || dialect.controls == Controls::plain) return {};
  if (dialect.controls != Controls::quoted_apart) return escape_as_in_c(piece);
  return std::string("$'").append(escape_as_in_c(piece)).append(1, '\'');
}

/// A shell's single quotes cannot hold a quote, so they end before it and start again after it.
struct SingleQuoteDialect {
  std::string_view first;  ///< The first quote of a run.
  std::string_view next;   ///< What each further one adds.
  std::string_view close;
};

constexpr SingleQuoteDialect single_quote_dialects[] = {
    {R"('\')", R"(''\')", "'"},       // bash -x and ${x@Q}; jq's @sh
    {R"('\')", R"(\')", "'"},         // zsh -x
    {R"('"')", R"("''"')", R"("')"},  // Python's shlex.quote
    {R"('"')", "'", R"("')"},         // dash and BusyBox
};

std::string in_single_quotes(std::string_view secret, const SingleQuoteDialect& dialect) {
  std::string form;
  for (std::size_t at = 0; at < secret.size(); ++at) {
    if (secret[at] != '\'') {
      form += secret[at];
      continue;
    }
    form += at > 0 && secret[at - 1] == '\'' ? dialect.next : dialect.first;
    if (at + 1 == secret.size() || secret[at + 1] != '\'') form += dialect.close;
  }
  // At the edge of a word, some shells write no empty pair of quotes.
  if (secret.ends_with('\'')) form.pop_back();
  if (secret.starts_with('\'')) form.erase(0, 1);
  return form;
}

}  // namespace

void add_escaped_forms(std::string_view secret, const AddForm& add) {
  if (std::ranges::all_of(secret, is_alphanumeric)) return;
  const auto add_each = [&](const auto& dialects) {
    for (const auto& dialect : dialects) {
      add(escaped(secret, [&](const Piece& piece) { return escape_in(dialect, piece); }));
    }
  };
  add_each(json_dialects);
  add_each(percent_dialects);
  add_each(markup_dialects);
  add_each(backslash_dialects);
  if (secret.find_first_of("'\"") == std::string_view::npos) return;
  for (const SingleQuoteDialect& dialect : single_quote_dialects) {
    add(in_single_quotes(secret, dialect));
  }
  add(respelled(secret, "'", "''"));     // PowerShell, SQL and YAML
  add(respelled(secret, "\"", "\"\""));  // PowerShell and CSV
}

}  // namespace pawl::detail
