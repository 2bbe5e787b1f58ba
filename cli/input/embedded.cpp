// libarchive looks for an embedded archive only at a few usual places, so pawl finds it first.
#include "input/embedded.hpp"

#include <algorithm>

#include "input/little_endian.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {

std::optional<ArchiveStart> find_embedded(const RandomAccess& bytes, std::uint64_t from) {
  constexpr std::size_t step = std::size_t{64} << 10;
  for (std::uint64_t at = from; at < bytes.size;) {
    const std::string block = bytes.text(at, step + longest_archive_header);
    // One that starts after `step` may come after another that the block's end has cut.
    if (const auto found = first_archive_in(block); found && found->offset < step) {
      return ArchiveStart{at + found->offset, found->format};
    }
    at = is_all_zeros(block) ? bytes.past_hole(at + step) : at + step;
  }
  // A zip whose headers are out of the usual range can still be found by its index.
  for (const ZipExtent& zip : zips_at_end(bytes)) {
    if (zip.start >= from) return ArchiveStart{zip.start, "zip"};
  }
  return std::nullopt;
}

std::size_t EmbeddedWatcher::read(std::span<char> room) {
  std::size_t count = inner_.read(room);
  while (count == 0 && inner_.resume()) count = inner_.read(room);
  if (copy_) {
    copy_->append({room.data(), count});
  } else {
    watch({room.data(), count});
  }
  return count;
}

void EmbeddedWatcher::watch(std::string_view bytes) {
  const std::string seam = recent_ + std::string(bytes.substr(0, longest_archive_header));
  if (first_archive_in(seam) || first_archive_in(bytes)) {
    copy_.emplace();
    copy_->append(recent_);
    return copy_->append(bytes);
  }
  const std::string_view last = bytes.size() < longest_archive_header ? seam : bytes;
  recent_ = last.substr(last.size() - std::min(last.size(), longest_archive_header));
}

std::optional<RandomAccess> EmbeddedWatcher::finish() {
  return copy_ ? std::optional(copy_->finish(inner_)) : std::nullopt;
}

// A zip ends with its index, then for zip64 a record and a locator, then a last record and a
// comment. The records give the size of the index and its offset.
std::vector<ZipExtent> zips_at_end(const RandomAccess& bytes) {
  constexpr std::size_t record_size = 22;
  constexpr std::size_t zip64_size = 56 + 20;
  constexpr std::size_t tail_size = zip64_size + record_size + 0xffff;
  constexpr int most_records = 16;
  const std::uint64_t tail_start = bytes.size - std::min<std::uint64_t>(bytes.size, tail_size);
  const std::string tail = bytes.text(tail_start, tail_size);
  std::vector<ZipExtent> zips;
  std::size_t at = tail.size();
  for (int tried = 0; tried < most_records && at > 0; ++tried) {
    at = tail.rfind("PK\5\6", at - 1);
    if (at == std::string::npos) break;
    if (at + record_size > tail.size()) continue;
    const bool is_zip64 = at >= zip64_size && tail.compare(at - zip64_size, 4, "PK\6\6") == 0;
    const std::size_t records = is_zip64 ? at - zip64_size : at;
    const std::size_t width = is_zip64 ? 8 : 4;
    const std::size_t fields = records + (is_zip64 ? 40 : 12);
    const std::uint64_t index_size = little_endian(tail, fields, width);
    const std::uint64_t index_offset = little_endian(tail, fields + width, width);
    if (index_size > tail_start + records) continue;
    const std::uint64_t index = tail_start + records - index_size;
    if (index_offset > index) continue;
    const std::uint64_t base = index - index_offset;
    const std::string first_entry = bytes.text(index, std::min<std::uint64_t>(index_size, 46));
    // zip64 may keep the offset in an extra field instead, and it is then taken to be 0.
    const std::uint64_t first_offset = little_endian(first_entry, 42, 4);
    const std::uint64_t start = base + (first_offset == 0xffffffff ? 0 : first_offset);
    const bool is_empty = index_size == 0 && index_offset == 0;
    if (!is_empty && (!first_entry.starts_with("PK\1\2") || start >= index)) continue;
    const std::uint64_t index_end = tail_start + at + record_size;
    zips.push_back({start, base, index_end, index_end + little_endian(tail, at + 20, 2)});
  }
  return zips;
}

std::uint64_t end_of_7z(const RandomAccess& bytes, std::uint64_t start) {
  constexpr std::size_t header_size = 32;
  const std::string header = bytes.text(start, header_size);
  const std::uint64_t index_offset = std::min(little_endian(header, 12, 8), bytes.size);
  const std::uint64_t index_size = std::min(little_endian(header, 20, 8), bytes.size);
  return std::min(start + header_size + index_offset + index_size, bytes.size);
}

}  // namespace pawl::cli
