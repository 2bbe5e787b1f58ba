// Tells compressed data and archives by their first bytes.
#pragma once

#include <optional>
#include <string_view>

namespace pawl::cli {

/// What may follow packed data and mean nothing: padding, or the newline that an editor adds.
inline constexpr std::string_view blank_bytes{" \t\r\n\0", 5};

/// The name of the compression that `head` starts with, whether or not pawl can read it.
std::optional<std::string_view> compression_of(std::string_view head);

/// True if more bytes could change compression_of's answer.
bool compression_is_open(std::string_view head);

/// "tar", "zip", "7z" or "rar". It takes 512 bytes to tell a tar.
std::optional<std::string_view> archive_of(std::string_view head);

/// True if more bytes are likely to change archive_of's answer. A short line of text is not taken
/// for the start of a tar, so that a live log need not wait.
bool archive_is_open(std::string_view head);

}  // namespace pawl::cli
