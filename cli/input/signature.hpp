// Tells compressed data and archives by their first bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace pawl::cli {

/// What may follow packed data and mean nothing: padding, or the newline that an editor adds.
inline constexpr std::string_view blank_bytes{" \t\r\n\0", 5};

/// The name of the compression that `head` starts with, whether or not pawl can read it.
std::optional<std::string_view> compression_of(std::string_view head);

/// True if more bytes are likely to change compression_of's answer. Printable text is taken for the
/// start of lzma or zlib data only if it is `expected`, so that a live filter need not wait.
bool compression_is_open(std::string_view head, bool expected = true);

/// The kind of archive that `head` starts with, such as "tar" or "zip". It takes 512 bytes to tell
/// a tar, and 64 KiB to tell an ISO image.
std::optional<std::string_view> archive_of(std::string_view head);

/// Whether `format` is one that archive_of() gives, and not a compression.
bool names_archive(std::string_view format);

/// Whether this kind of archive holds its members as they are, so that its own bytes show them.
bool stores_members(std::string_view format);

/// As archive_of(), but only for archives whose own bytes hide the text of their members.
std::optional<std::string_view> packed_archive_of(std::string_view head);

/// True if more bytes are likely to change archive_of's answer. A short line of text is not taken
/// for the start of a tar, so that a live log need not wait.
bool archive_is_open(std::string_view head);

struct ArchiveStart {
  std::uint64_t offset;
  std::string_view format;
};

/// The most bytes that first_archive_in() needs of a header.
inline constexpr std::size_t longest_archive_header = 32;

/// The first header in `bytes` of a kind of archive that is appended to programs and scripts.
std::optional<ArchiveStart> first_archive_in(std::string_view bytes);

}  // namespace pawl::cli
