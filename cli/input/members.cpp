// Each member is read as it comes. An archive is copied only if it needs seeking and is in a
// stream.
#include "input/members.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "input/decompressor.hpp"
#include "input/embedded.hpp"
#include "input/libarchive.hpp"

namespace pawl::cli {
namespace {

/// Drops padding, and returns whether anything is left.
bool pass_blanks(Lookahead& source) {
  do {
    source.drop(std::min(source.held().find_first_not_of(blank_bytes), source.held().size()));
  } while (source.held().empty() && source.hold_more(usual_block_size));
  return !source.held().empty();
}

/// The walk of one file or member.
class Walk {
 public:
  Walk(const MemberVisitor& visitor, const Input& input, Wanted wanted, int depth, bool is_hidden)
      : visitor_(visitor), input_(input), wanted_(wanted), depth_(depth), is_hidden_(is_hidden) {}

  void run() {
    reporting([&] { unpack(); });
  }

 private:
  template <class Step>
  void reporting(Step step) const {
    try {
      step();
    } catch (const std::runtime_error& error) {
      visitor_.report(input_.name(), error);
    }
  }

  void unpack() {
    auto contents = std::make_unique<Lookahead>(input_.source());
    const bool compressed = decompress(contents, input_.name_for_format(), Trailer::apart);
    is_hidden_ |= compressed && depth_ > 0;
    while (archive_is_open(contents->held()) && contents->hold_more()) {
    }
    const std::optional<std::string_view> format = archive_of(contents->held());
    const bool is_file = input_.seekable() && !compressed;
    // libarchive passes over most kinds of record in a WARC, so its own text is searched as well.
    if (!format || format == "warc")
      return is_file ? search_file(format) : search_stream(*contents);

    check_depth();
    if (stores_members(*format) || format == "deb") {
      visit_all(*open_archive(*contents, *format), *format);
      if (format == "cpio") visit_trailer(*contents);  // As in an initramfs.
    } else {
      const RandomAccess bytes =
          is_file ? RandomAccess::of(input_) : StreamCopy().finish(*contents);
      const std::uint64_t end = visit_archive(bytes, {0, *format});
      if (format == "zip" || format == "7z") {
        Lookahead trailer(bytes.source(std::max<std::uint64_t>(end, 1)));
        visit_trailer(trailer);
      } else {
        visit_embedded(bytes, end);
      }
    }
    while (contents->resume()) visit_trailer(*contents);
  }

  [[nodiscard]] bool searches_own_text() const {
    return wanted_ == Wanted::yes && (is_hidden_ || !visitor_.only_hidden);
  }

  void search_file(std::optional<std::string_view> format) const {
    input_.leave_at(0);
    if (searches_own_text()) visitor_.search(input_);
    const RandomAccess bytes = RandomAccess::of(input_);
    visit_embedded(bytes, format ? visit_archive(bytes, {0, *format}) : 0);
  }

  void search_stream(Lookahead& contents) const {
    EmbeddedWatcher stream(contents);
    if (searches_own_text()) {
      visitor_.search(input_.unpacked(stream));
    } else if (visitor_.only_hidden) {
      for (std::vector<char> block(usual_block_size); stream.read(block) > 0;) {
      }
    }
    if (const std::optional<RandomAccess> copy = stream.finish()) visit_embedded(*copy, 0);
  }

  /// What follows an archive is visited under the file's own name.
  void visit_trailer(Lookahead& rest) const {
    if (!pass_blanks(rest)) return;
    Walk(visitor_, input_.unpacked(rest), wanted_, depth_ + 1, is_hidden_).run();
  }

  void visit_embedded(const RandomAccess& bytes, std::uint64_t from) const {
    while (const std::optional<ArchiveStart> start = find_embedded(bytes, from)) {
      check_depth();
      from = start->offset + 1;
      reporting([&] { from = std::max(from, visit_archive(bytes, *start)); });
    }
  }

  /// Returns where the archive ends.
  [[nodiscard]] std::uint64_t visit_archive(const RandomAccess& bytes, ArchiveStart start) const {
    const auto [offset, format] = start;
    if (format == "zip") {
      for (const ZipExtent& zip : zips_at_end(bytes)) {
        if (zip.start != offset && zip.base != offset) continue;
        visit_all(*open_archive(bytes.slice(zip.base, zip.index_end), format), format);
        return zip.comment_end;
      }
      Lookahead source(bytes.source(offset));
      const std::unique_ptr<Archive> unindexed = open_archive(source, format);
      visit_all(*unindexed, format);
      return offset + unindexed->used();
    }
    const std::uint64_t end = format == "7z" ? end_of_7z(bytes, offset) : bytes.size;
    const std::unique_ptr<Archive> archive = open_archive(bytes.slice(offset, end), format);
    visit_all(*archive, format);
    // These are read out of order, so the last byte that was read need not be their last.
    const bool seeks = format == "7z" || format == "iso" || format == "xar";
    return seeks ? end : offset + archive->used();
  }

  void check_depth() const {
    if (depth_ < max_archive_depth) return;
    throw std::runtime_error("archives are nested more than " + std::to_string(max_archive_depth) +
                             " deep, which is the limit");
  }

  void visit_all(Archive& archive, std::string_view format) const {
    const bool hides = is_hidden_ || !stores_members(format);
    for (bool more = true; more;) {
      reporting([&] { more = visit_next(archive, hides); });
    }
  }

  bool visit_next(Archive& archive, bool is_hidden) const {
    const std::optional<Archive::Member> member = archive.next();
    if (!member) return false;
    const Wanted wanted = visitor_.choose(member->path);
    const std::string name = input_.name() + '{' + member->path + '}';
    if (!member->is_encrypted) {
      if (wanted == Wanted::no) return true;
      const Input contents = input_.member(archive, name, visitor_.shows_names);
      Walk(visitor_, contents, wanted, depth_ + 1, is_hidden).run();
    } else if (wanted == Wanted::yes) {
      visitor_.report(name, std::runtime_error("it is encrypted"));
    }
    return true;
  }

  const MemberVisitor& visitor_;
  const Input& input_;
  Wanted wanted_;
  int depth_;
  bool is_hidden_;  // Whether the file's own bytes do not show this text.
};

}  // namespace

void visit_members(const Input& input, Wanted wanted, const MemberVisitor& visitor) {
  Walk(visitor, input, wanted, 0, false).run();
}

}  // namespace pawl::cli
