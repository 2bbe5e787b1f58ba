// Each signature is long enough that no text begins with it.
#include "input/signature.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <span>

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
    // lzma has no magic: these are the usual properties, a dictionary size, and a length that is
    // either unknown or under 256 GiB. A NUL begins the data.
    {"lzma", "\x5d\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\0"sv,
     "\x5d\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\0"sv},
    {"lzma", "\x5d\0\0\1\0\0\0\0\0\0\0\0\0\0"sv, "\x5d\0\0\xff\0\xff\xff\xff\xff\x3f\0\0\0\0"sv},
    {"lzma", "\x5d\0\0\0\1\0\0\0\0\0\0\0\0\0"sv, "\x5d\0\0\xff\x60\xff\xff\xff\xff\x3f\0\0\0\0"sv},
    {"lzip", "LZIP\0"sv, "LZIP\1"},
    {"compress", "\x1f\x9d\x09", "\x1f\x9d\x90"},
    {"lzop", "\x89LZO\0\r\n\x1a\n"sv},
    {"snappy", "\xff\x06\0\0sNaPpY"sv},
    {"snappy", "\x82SNAPPY\0"sv},
    {"s2", "\xff\x06\0\0S2sTwO"sv},
    {"lrzip", "LRZI\0"sv},
    {"lzfse", "bvx2\0\0\0\0"sv, "bvx2\xff\xff\xff\0"sv},
};

constexpr Signature archives[] = {
    {"zip", "PK\3\4"},
    {"zip", "PK\5\6"},          // Empty.
    {"zip", "PK\7\x08PK\3\4"},  // Written to be split.
    {"7z", "7z\xbc\xaf\x27\x1c"},
    {"rar", "Rar!\x1a\x07"},
};

std::optional<std::string_view> format_of(std::string_view head, std::span<const Signature> table) {
  for (const Signature& signature : table) {
    if (head.size() >= signature.lowest.size() && signature.agrees_with(head)) {
      return signature.format;
    }
  }
  return std::nullopt;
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
  return format_of(head, compressions);
}

bool compression_is_open(std::string_view head) {
  return std::ranges::any_of(compressions, [&](const Signature& signature) {
    return head.size() < signature.lowest.size() && signature.agrees_with(head);
  });
}

std::optional<std::string_view> archive_of(std::string_view head) {
  return is_tar(head) ? "tar" : format_of(head, archives);
}

bool archive_is_open(std::string_view head) {
  if (head.size() >= tar_header_size || format_of(head, archives)) return false;
  return head.find('\n') == std::string_view::npos || head.find('\0') != std::string_view::npos;
}

}  // namespace pawl::cli
