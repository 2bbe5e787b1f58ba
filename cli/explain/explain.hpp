// `pawl --explain`: KMP's tables and steps on the user's own input, for a terminal, JSON or a page.
#pragma once

#include <optional>
#include <string>

namespace pawl::explain {

enum class Format { terminal, json, html };

struct Request {
  /// Only the page, which has a field for it, can do without a pattern.
  std::optional<std::string> pattern;
  /// The text to search (--text), or the file that holds it ("-" is standard input).
  /// With neither, only the tables are explained and nothing is read.
  std::optional<std::string> text;
  std::optional<std::string> file;
  /// The file's encoding as the user named it, or empty to go by its byte-order mark.
  std::string encoding;
  /// As the user typed it: "lps", "knuth" or "naive".
  std::string method = "lps";
  Format format = Format::terminal;
  /// Whether A to Z equal a to z.
  bool ignore_case = false;
  /// Whether to colour terminal output. The caller has weighed --color, NO_COLOR and isatty.
  bool color = false;
};

/// Returns all that is to be printed; the exit status is then 0, with or without a match.
/// A bad request throws a std::runtime_error, whose message follows "pawl: " with exit status 2.
[[nodiscard]] std::string run(const Request& request);

}  // namespace pawl::explain
