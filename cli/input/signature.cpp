// Each signature here is long enough that no text begins with it. Decoders and libarchive tell the
// rest.
#include "input/signature.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <pawl/pattern_set.hpp>
#include <span>
#include <vector>

#include "input/libarchive.hpp"
#include "input/weak_signature.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view format;
  std::string_view lowest;
  std::string_view highest = lowest;  // Each byte may lie anywhere between the two.

  [[nodiscard]] bool agrees_with(std::string_view head) const {
    const auto value = [](char byte) { return static_cast<unsigned char>(byte); };
    for (std::size_t at = 0; at < std::min(head.size(), lowest.size()); ++at) {
      if (value(head[at]) < value(lowest[at]) || value(head[at]) > value(highest[at])) return false;
    }
    return true;
  }
};

constexpr Signature compressions[] = {
    {"gzip", "\x1f\x8b"},
    {"zstd", "\x28\xb5\x2f\xfd"},
    {"zstd", "\x50\x2a\x4d\x18", "\x5f\x2a\x4d\x18"},  // A skippable frame, which lz4 also has.
    {"xz", "\xfd\x37\x7a\x58\x5a\x00"sv},
    {"bzip2", "BZh11AY&SY", "BZh91AY&SY"},
    {"bzip2", "BZh1\x17\x72\x45\x38\x50\x90", "BZh9\x17\x72\x45\x38\x50\x90"},  // Empty.
    {"lz4", "\x04\x22\x4d\x18"},
    {"legacy lz4", "\x02\x21\x4c\x18"},
    {"lzip", "LZIP\0"sv, "LZIP\1"},
    {"compress", "\x1f\x9d\x09", "\x1f\x9d\x90"},
    {"lzop", "\x89LZO\0\r\n\x1a\n"sv},
    {"rpm", "\xed\xab\xee\xdb\3", "\xed\xab\xee\xdb\4"},  // Headers, then a compressed cpio.
    // These cannot be read, and are only named.
    {"bzip3", "BZ3v1\0\0\0\0"sv, "BZ3v1\xff\xff\xff\x1f"},
    {"grzip", "GRZipII\0"sv},
    {"old zstd", "\x22\xb5\x2f\xfd", "\x27\xb5\x2f\xfd"},
    {"szdd", "SZDD\x88\xf0\x27\x33"},
    {"zpaq", "7kSt\xa0\x31\x83\xd3"},
    {"snappy", "\xff\x06\0\0sNaPpY"sv},
    {"snappy", "\x82SNAPPY\0"sv},
    {"s2", "\xff\x06\0\0S2sTwO"sv},
    {"lrzip", "LRZI\0"sv},
    {"lzfse", "bvx1\0\0\0\0"sv, "bvx2\xff\xff\xff\0"sv},
    {"lzfse", "bvxn\0\0\0\0"sv, "bvxn\xff\xff\xff\0"sv},
    {"lzfse", "bvx-\0\0\0\0"sv, "bvx-\xff\xff\xff\0"sv},
};

// These are known without libarchive, so that one that it cannot read is still named.
constexpr Signature archives[] = {
    {"zip", "PK\3\4"},
    {"zip", "PK\5\6"},          // Empty.
    {"zip", "PK\7\x08PK\3\4"},  // Written to be split.
    {"zip", "PK00PK\3\4"},
    {"7z", "7z\xbc\xaf\x27\x1c"},
    {"rar", "Rar!\x1a\x07"},
    {"cab", "MSCF\0\0\0\0"sv},
    {"xar", "xar!\0"sv},
    {"deb", "!<arch>\ndebian-binary"},
    {"ar", "!<arch>\n"},
    {"warc", "WARC/0.10\r\n", "WARC/0.19\r\n"},
    {"warc", "WARC/1.0\r\n", "WARC/1.9\r\n"},
    {"squashfs", "hsqs\0\0\0\0"sv, "hsqs\xff\xff\xff\0"sv},
    {"wim", "MSWIM\0\0\0"sv},
};

// A program that handles archives holds their magic bytes too, so here the fields after them must
// also be in range. Each has a NUL, and starts with 4 fixed bytes.
constexpr Signature embedded_archives[] = {
    // Version, flags, method; time, checksum and sizes; lengths, and the name's first byte.
    {"zip",
     "PK\3\4\x0a\0\0\0\0\0"
     "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
     "\0\0\0\0 "sv,
     "PK\3\4\x3f\x14\xff\x2f\x63\0"
     "\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff"
     "\xff\3\xff\xff\xff"sv},
    // Version and checksum; the offset and the size of the index.
    {"7z",
     "7z\xbc\xaf\x27\x1c\0\2\0\0\0\0"
     "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"sv,
     "7z\xbc\xaf\x27\x1c\0\4\xff\xff\xff\xff"
     "\xff\xff\xff\xff\xff\xff\0\0\xff\xff\xff\xff\0\0\0\0"sv},
    // The checksum and the type of the first block, in version 4 and in version 5.
    {"rar", "Rar!\x1a\7\0\0\0s\0\0\x0d\0"sv, "Rar!\x1a\7\0\xff\xffs\xff\xff\xff\xff"sv},
    {"rar", "Rar!\x1a\7\1\0\0\0\0\0\3\1"sv, "Rar!\x1a\7\1\0\xff\xff\xff\xff\x7f\4"sv},
    // Sizes between reserved fields, and the version.
    {"cab", "MSCF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\3\1"sv,
     "MSCF\0\0\0\0\xff\xff\xff\xff\0\0\0\0\xff\xff\xff\xff\0\0\0\0\3\1"sv},
};

std::optional<std::string_view> format_of(std::string_view head, std::span<const Signature> table) {
  for (const Signature& signature : table) {
    if (head.size() >= signature.lowest.size() && signature.agrees_with(head)) {
      return signature.format;
    }
  }
  return std::nullopt;
}

bool may_match(std::string_view head, std::span<const Signature> table) {
  return std::ranges::any_of(table, [&](const Signature& signature) {
    return head.size() < signature.lowest.size() && signature.agrees_with(head);
  });
}

constexpr std::size_t tar_header_size = 512;

// The oldest tars have no magic, and a damaged one has the wrong sum, so either will do.
bool is_tar(std::string_view head) {
  if (head.size() < tar_header_size) return false;
  const std::string_view magic = head.substr(257);
  if (magic.starts_with("ustar\0"sv) || magic.starts_with("ustar  \0"sv)) return true;

  std::string_view field = head.substr(148, 8);
  if (field.find('\0') == std::string_view::npos) return false;
  unsigned sum = 8 * ' ';  // The field itself counts as spaces.
  for (const char byte : head.substr(0, tar_header_size)) sum += static_cast<unsigned char>(byte);
  for (const char byte : field) sum -= static_cast<unsigned char>(byte);
  field.remove_prefix(field.find_first_not_of(' '));
  unsigned stated = 0;
  std::from_chars(field.data(), field.data() + field.size(), stated, 8);
  return stated == sum;
}

}  // namespace

std::optional<std::string_view> compression_of(std::string_view head) {
  const std::optional<std::string_view> format = format_of(head, compressions);
  return format ? format : match_weak_signature(head).format;
}

bool compression_is_open(std::string_view head, bool expected) {
  if (may_match(head, compressions)) return true;
  if (format_of(head, compressions)) return false;
  const auto is_printable = [](unsigned char byte) {
    return byte < 0x80 &&
           (byte >= ' ' || byte == '\t' || byte == '\n' || byte == '\r' || byte == '\33');
  };
  const bool is_text = std::ranges::all_of(head, is_printable);
  if (is_text && (!expected || head.ends_with('\n'))) return false;
  return match_weak_signature(head).is_open;
}

std::optional<std::string_view> archive_of(std::string_view head) {
  if (is_tar(head)) return "tar";
  if (const std::optional<std::string_view> format = format_of(head, archives)) return format;
  // A program is searched as a file, and then for an archive within it.
  if (!holds_nul(head) || head.starts_with("MZ") || head.starts_with("\177ELF"))
    return std::nullopt;
  return ask_libarchive(head);
}

bool names_archive(std::string_view format) {
  const auto is_named = [&](const Signature& signature) { return signature.format == format; };
  return std::ranges::none_of(compressions, is_named) && format != "lzma" && format != "zlib" &&
         format != "brotli";
}

bool stores_members(std::string_view format) {
  return format == "tar" || format == "cpio" || format == "ar" || format == "warc";
}

std::optional<std::string_view> packed_archive_of(std::string_view head) {
  const std::optional<std::string_view> format = archive_of(head);
  return format && !stores_members(*format) ? format : std::nullopt;
}

bool archive_is_open(std::string_view head) {
  if (is_tar(head) || format_of(head, archives)) return false;
  if (head.size() < tar_header_size) return head.find('\n') == npos || holds_nul(head);
  // The first 32 KiB of an ISO image are empty, or have a partition table with empty fields.
  constexpr std::size_t iso_head_size = std::size_t{64} << 10;
  return head.size() < iso_head_size &&
         head.substr(0, tar_header_size).find("\0\0\0\0\0\0\0\0"sv) != npos;
}

std::optional<ArchiveStart> first_archive_in(std::string_view bytes) {
  if (!holds_nul(bytes)) return std::nullopt;
  static const PatternSet magic = [] {
    std::vector<std::string_view> starts;
    for (const Signature& signature : embedded_archives) {
      starts.push_back(signature.lowest.substr(0, 4));
    }
    return PatternSet(starts);
  }();
  for (const Match& match : magic.find_all(bytes)) {
    if (const auto format = format_of(bytes.substr(match.offset), embedded_archives)) {
      return ArchiveStart{match.offset, *format};
    }
  }
  return std::nullopt;
}

}  // namespace pawl::cli
