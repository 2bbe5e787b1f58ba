// Packs the input as the members of an archive, then checks what a walk gives: whole, cut, and
// with a bit flipped. Also walks the input itself, which may be anything.
#include <archive.h>
#include <archive_entry.h>
#include <fuzzer/FuzzedDataProvider.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>

#include "input/members.hpp"
#include "input/signature.hpp"
#include "trickle.hpp"

namespace {

using namespace pawl::cli;
using Files = std::map<std::string, std::string>;

std::string pack(const Files& members, int (*set_format)(archive*), int (*add_filter)(archive*)) {
  std::string packed(std::size_t{64} << 10, '\0');
  std::size_t size = 0;
  archive* const writer = archive_write_new();
  set_format(writer);
  add_filter(writer);
  archive_write_set_options(writer, "7zip:compression=deflate");  // LZMA takes long to set up.
  archive_write_set_bytes_in_last_block(writer, 1);
  archive_write_open_memory(writer, packed.data(), packed.size(), &size);
  for (const auto& [name, contents] : members) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_mode(entry, AE_IFREG | 0644);
    archive_entry_set_size(entry, static_cast<la_int64_t>(contents.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, contents.data(), contents.size());
    archive_entry_free(entry);
  }
  require(archive_write_free(writer) == ARCHIVE_OK, "libarchive packs");
  packed.resize(size);
  return packed;
}

struct Result {
  Files files;
  bool complained = false;
};

Result walk(std::string_view bytes, std::size_t step) {
  Result result;
  const Place place;
  const std::string name = "a";
  const Input::Notify notify = [&](const std::string&, const std::string&) {
    result.complained = true;
  };
  const auto search = [&](const Input& file) {
    std::string& text = result.files[file.name()];
    std::string room(step, '\0');
    // A few bytes can claim to be terabytes.
    for (std::size_t count = 1; count > 0 && text.size() < 100'000; text.append(room, 0, count)) {
      count = file.read(room);
    }
  };
  const Input outer(STDERR_FILENO, place, name, Input::Origin::operand, true, notify);
  Trickle source(bytes, step);
  visit_members(
      outer.unpacked(source), Wanted::yes,
      {.choose = [](const std::string&) { return Wanted::yes; },
       .search = search,
       .report = [&](const std::string&, const std::runtime_error&) { result.complained = true; }});
  return result;
}

bool has_contents(const Files& files, const std::string& contents) {
  return std::ranges::any_of(files, [&](const auto& file) { return file.second == contents; });
}

bool may_hold_archive(std::string_view bytes) {
  return first_archive_in(bytes) || bytes.find("PK\5\6") != std::string_view::npos;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view raw(reinterpret_cast<const char*>(data), size);
  const Result any = walk(raw, 4096);
  const bool is_plain = !compression_of(raw.substr(0, 4096)) && !archive_of(raw.substr(0, 4096)) &&
                        !archive_of(raw) && !may_hold_archive(raw);
  if (is_plain) {
    require(any.files == Files{{"a", std::string(raw)}} && !any.complained, "a plain file passes");
  }

  FuzzedDataProvider input(data, size);
  const auto step = input.ConsumeIntegralInRange<std::size_t>(1, 700);
  const auto place = input.ConsumeIntegral<std::uint16_t>();
  const auto format =
      input.PickValueInArray({&archive_write_set_format_ustar, &archive_write_set_format_v7tar,
                              &archive_write_set_format_cpio_newc, &archive_write_set_format_zip,
                              &archive_write_set_format_7zip});
  const bool compressed = input.ConsumeBool();
  Files members;
  Files expected;
  for (int count = input.ConsumeIntegralInRange(1, 3); count > 0; --count) {
    const std::string name = "d/" + std::to_string(count);
    // The line in front keeps a member from being taken for an archive in its turn.
    const std::string contents = name + '\n' + input.ConsumeRandomLengthString(250);
    if (may_hold_archive(contents) || compression_of(contents) || archive_of(contents)) return 0;
    expected["a{" + name + "}"] = members[name] = contents;
  }
  std::string packed = pack(
      members, format, compressed ? archive_write_add_filter_gzip : archive_write_add_filter_none);
  const Result whole = walk(packed, step);
  require(!whole.complained && whole.files == expected, "every member is read");

  // A bare tar has no checksum of its contents, and may end after any member.
  if (!compressed && archive_of(packed) == "tar") return 0;
  const auto check_damaged = [&](std::string_view bytes) {
    if (!compression_of(bytes) && !archive_of(bytes)) return;
    const Result result = walk(bytes, step);
    if (result.complained) return;
    for (const auto& [name, contents] : members) {
      require(has_contents(result.files, contents), "damage is reported, or hides nothing");
    }
  };
  const std::size_t at = place % packed.size();
  check_damaged(std::string_view(packed).substr(0, at));
  if (!compressed) return 0;  // Nor has the index of a zip a checksum.
  packed[at] = static_cast<char>(packed[at] ^ (1 << (place >> 13)));
  check_damaged(packed);
  return 0;
}
