// Each member is read as it comes, and only a zip or 7z that cannot be sought in is put aside.
#include "input/members.hpp"

#include <array>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "input/decompressor.hpp"
#include "input/libarchive.hpp"
#include "system/spill.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t most_in_memory = std::size_t{256} << 10;
constexpr std::uint64_t most_on_disk = std::uint64_t{4} << 30;

/// zip and 7z keep their index at the end.
RandomAccess put_aside(Source& source) {
  const auto spill = std::make_shared<Spill>(most_in_memory, "a copy of it");
  std::vector<char> block(usual_block_size);
  std::uint64_t size = 0;
  while (const std::size_t count = source.read(block)) {
    if (size + count > most_on_disk) {
      throw std::runtime_error("a zip or 7z of over 4 GiB is read only as a file of its own");
    }
    spill->append(size, {block.data(), count});
    size += count;
  }
  return {size, [spill](std::uint64_t offset, std::span<char> room) {
            spill->read(offset, room);
            return room.size();
          }};
}

RandomAccess in_place(const Input& input) {
  return {input.size(), [&input](std::uint64_t offset, std::span<char> room) {
            return input.read_at(offset, room);
          }};
}

/// A zip may follow a script or a program, as in a .pyz or an archive that unpacks itself.
bool ends_as_zip(const Input& input) {
  std::array<char, 22> record{};  // The end of the index, and a comment of no length.
  if (!input.seekable() || input.size() < record.size()) return false;
  const std::string_view tail(record.data(), input.read_at(input.size() - record.size(), record));
  return tail.starts_with("PK\5\6") && tail.ends_with(std::string_view("\0\0", 2));
}

class Walk {
 public:
  explicit Walk(const MemberVisitor& visitor) : visitor_(visitor) {}

  void visit(const Input& input, Wanted wanted, int depth) const {
    reporting(input.name(), [&] { unpack(input, wanted, depth); });
  }

 private:
  template <class Step>
  void reporting(const std::string& name, Step step) const {
    try {
      step();
    } catch (const std::runtime_error& error) {
      visitor_.report(name, error);
    }
  }

  void unpack(const Input& input, Wanted wanted, int depth) const {
    auto contents = std::make_unique<Lookahead>(input.source());
    const bool compressed = decompress(contents, input.name_for_format());
    while (archive_is_open(contents->held()) && contents->hold_more()) {
    }
    std::optional<std::string_view> format = archive_of(contents->held());
    if (!format) {
      input.leave_at(0);
      if (wanted == Wanted::yes)
        visitor_.search(input.seekable() ? input : input.unpacked(*contents));
      if (compressed || !ends_as_zip(input)) return;
      format = "zip";
    }
    if (format == "rar") throw std::runtime_error("it is a rar archive, which pawl cannot read");
    if (depth == max_archive_depth) {
      throw std::runtime_error("archives are nested more than " + std::to_string(depth) +
                               " deep, which is the limit");
    }
    const bool is_file = input.seekable() && !compressed;
    const std::unique_ptr<Archive> archive = is_file ? open_archive(in_place(input), *format)
                                             : format == "tar"
                                                 ? open_archive(*contents, *format)
                                                 : open_archive(put_aside(*contents), *format);
    for (bool more = true; more;) {
      reporting(input.name(), [&] { more = visit_next(*archive, input, depth); });
    }
  }

  bool visit_next(Archive& archive, const Input& outer, int depth) const {
    const std::optional<Archive::Member> member = archive.next();
    if (!member) return false;
    const Wanted wanted = visitor_.choose(member->path);
    const std::string name = outer.name() + '{' + member->path + '}';
    if (!member->is_encrypted) {
      if (wanted == Wanted::no) return true;
      visit(outer.member(archive, name, visitor_.shows_names), wanted, depth + 1);
    } else if (wanted == Wanted::yes) {
      visitor_.report(name, std::runtime_error("it is encrypted"));
    }
    return true;
  }

  const MemberVisitor& visitor_;
};

}  // namespace

void visit_members(const Input& input, Wanted wanted, const MemberVisitor& visitor) {
  Walk(visitor).visit(input, wanted, 0);
}

}  // namespace pawl::cli
