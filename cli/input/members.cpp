// Each member is read as it comes, and only a zip or 7z that cannot be sought in is put aside.
#include "input/members.hpp"

#include <algorithm>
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
// libarchive looks no further back than this for the end of a zip.
constexpr std::size_t tail_size = std::size_t{16} << 10;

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

/// A zip may follow a script or a program, as in a .pyz or an archive that unpacks itself. It ends
/// with a record whose last field is the size of a comment, and then that comment.
bool ends_as_zip(std::string_view tail) {
  constexpr std::string_view signature = "PK\5\6";
  constexpr std::size_t record_size = 22;
  for (std::size_t at = tail.find(signature); at != std::string_view::npos;
       at = tail.find(signature)) {
    tail.remove_prefix(at);
    if (tail.size() < record_size) break;
    const auto byte = [&](std::size_t index) -> std::size_t {
      return static_cast<unsigned char>(tail[index]);
    };
    if (record_size + byte(20) + 256 * byte(21) == tail.size()) return true;
    tail.remove_prefix(signature.size());
  }
  return false;
}

std::string tail_of(const Input& file) {
  std::string tail(std::min<std::uint64_t>(tail_size, file.size()), '\0');
  tail.resize(file.read_at(file.size() - tail.size(), tail));
  return tail;
}

/// Passes a source on, and keeps the end of it.
class TailKeeper final : public Source {
 public:
  explicit TailKeeper(Source& inner) : inner_(inner) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t count = inner_.read(room);
    if (tail_.size() > 2 * tail_size) tail_.erase(0, tail_.size() - tail_size);
    const std::size_t kept = std::min(count, tail_size);
    if (kept < count) tail_.clear();
    tail_.append(room.data() + (count - kept), kept);
    return count;
  }
  void note(const std::string& text) override { inner_.note(text); }

  [[nodiscard]] std::string_view tail() const { return tail_; }

 private:
  Source& inner_;
  std::string tail_;
};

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
    const bool is_file = input.seekable() && !compressed;
    if (!format) {
      TailKeeper stream(*contents);
      input.leave_at(0);
      if (wanted == Wanted::yes) visitor_.search(input.seekable() ? input : input.unpacked(stream));
      if (ends_as_zip(stream.tail())) {
        throw std::runtime_error("it ends with a zip, which is read only in a file of its own");
      }
      if (!is_file || !ends_as_zip(tail_of(input))) return;
      format = "zip";
    }
    if (format == "rar") throw std::runtime_error("it is a rar archive, which pawl cannot read");
    if (depth == max_archive_depth) {
      throw std::runtime_error("archives are nested more than " + std::to_string(depth) +
                               " deep, which is the limit");
    }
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
