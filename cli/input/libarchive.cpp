// libarchive is told the one format to expect, and is never let run another program.
#include "input/libarchive.hpp"

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <exception>
#include <new>
#include <stdexcept>
#include <utility>

#include "input/library.hpp"
#include "input/signature.hpp"

#ifdef PAWL_HAS_ARCHIVE
#include <archive.h>
#include <archive_entry.h>
#endif
#ifdef __APPLE__
#include <xlocale.h>
#endif

#ifdef PAWL_ARCHIVE_SONAME
#define ARCHIVE(name) PAWL_LOADED(PAWL_ARCHIVE_SONAME, archive_##name)
#else
#define ARCHIVE(name) archive_##name
#endif

namespace pawl::cli {
namespace {

bool is_filter(std::string_view format) {
  return format == "compress" || format == "lzip" || format == "lzop" || format == "legacy lz4";
}

[[noreturn]] void refuse(std::string_view format) {
  throw std::runtime_error("it is compressed with " + std::string(format) +
                           ", which pawl cannot read; unpack it first");
}

#ifdef PAWL_HAS_ARCHIVE

/// libarchive converts names to the thread's locale, and drops one that the locale cannot spell.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", locale_t{});
    previous_ = ::uselocale(utf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { ::uselocale(previous_); }

 private:
  locale_t previous_;
};

class Reader final : public Archive {
 public:
  /// Reads `source`, or `bytes` if that is null.
  Reader(Source* source, RandomAccess bytes, std::string_view format)
      : source_(source), bytes_(std::move(bytes)), format_(format) {
    if (!handle_) throw std::bad_alloc();
    if (expect_format() != ARCHIVE_OK) refuse(format);
    ARCHIVE(read_set_callback_data)(handle_.get(), this);
    ARCHIVE(read_set_read_callback)(handle_.get(), on_read);
    if (source == nullptr) ARCHIVE(read_set_seek_callback)(handle_.get(), on_seek);
    if (ARCHIVE(read_open1)(handle_.get()) < ARCHIVE_WARN) fail();
    // Compressed data whose header libarchive does not take would pass through as it is.
    if (is_filter(format) && ARCHIVE(filter_count)(handle_.get()) < 2) fail();
  }

  std::optional<Member> next() override {
    const Utf8Locale locale;
    while (!ended_) {
      archive_entry* entry = nullptr;
      const int status = ARCHIVE(read_next_header)(handle_.get(), &entry);
      ended_ = status == ARCHIVE_EOF || status == ARCHIVE_FATAL;
      // A warning is about metadata, such as a name in an unknown encoding.
      if (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
        in_damage_ = false;
        if (std::optional<Member> member = member_of(entry)) return member;
      } else if (status != ARCHIVE_EOF && !ends_in_blanks() && !std::exchange(in_damage_, true)) {
        fail();  // Once for a damaged stretch, which a tar is retried through block by block.
      }
    }
    if (source_fault_) fail();
    return std::nullopt;
  }

  std::size_t read(std::span<char> room) override {
    if (!member_is_open_) return 0;
    const la_ssize_t count = ARCHIVE(read_data)(handle_.get(), room.data(), room.size());
    member_is_open_ = count > 0;
    if (count < 0) fail();
    if (count == 0 && is_filter(format_) && !rest_is_blank()) {
      source_->note("what follows the " + std::string(format_) + " data is not searched");
    }
    return static_cast<std::size_t>(count);
  }

 private:
  static constexpr std::size_t read_size = std::size_t{64} << 10;

  int expect_format() {
    archive* const handle = handle_.get();
    if (format_ == "zip") return ARCHIVE(read_support_format_zip)(handle);
    if (format_ == "7z") return ARCHIVE(read_support_format_7zip)(handle);
    if (format_ == "tar") {
      ARCHIVE(read_support_format_tar)(handle);
      // Reading to the very end also reaches the checksum of a compressed tar.
      return ARCHIVE(read_set_options)(handle, "read_concatenated_archives");
    }
    ARCHIVE(read_support_format_raw)(handle);
    ARCHIVE(read_support_format_empty)(handle);
    // These return ARCHIVE_WARN if they would need another program.
    if (format_ == "compress") return ARCHIVE(read_support_filter_compress)(handle);
    if (format_ == "lzip") return ARCHIVE(read_support_filter_lzip)(handle);
    if (format_ == "lzop") return ARCHIVE(read_support_filter_lzop)(handle);
    return ARCHIVE(read_support_filter_lz4)(handle);
  }

  std::optional<Member> member_of(archive_entry* entry) {
    ++entries_;
    const bool is_link =
        ARCHIVE(entry_hardlink)(entry) != nullptr && ARCHIVE(entry_size)(entry) == 0;
    if (is_link || ARCHIVE(entry_filetype)(entry) != AE_IFREG) return std::nullopt;
    member_is_open_ = true;
    const char* const path = ARCHIVE(entry_pathname)(entry);
    return Member{path != nullptr && *path != '\0' ? path : "#" + std::to_string(entries_),
                  ARCHIVE(entry_is_data_encrypted)(entry) != 0};
  }

  [[noreturn]] void fail() {
    if (source_fault_) {
      ended_ = true;
      std::rethrow_exception(std::exchange(source_fault_, nullptr));
    }
    const char* const stated = ARCHIVE(error_string)(handle_.get());
    std::string cause = stated != nullptr ? stated : "";
    cause.erase(std::min(cause.find('\n'), cause.size()));
    const bool locked = cause.find("encrypted") != std::string::npos;
    throw std::runtime_error("the " + std::string(format_) + " data " +
                             (locked ? "is encrypted" : "is damaged or cannot be read") +
                             (locked || cause.empty() ? "" : ": " + cause));
  }

  std::size_t fill() {
    const std::span<char> room(buffer_.get(), read_size);
    const std::size_t count =
        source_ != nullptr ? source_->read(room)
                           : bytes_.read_at(position_, room.first(std::min<std::uint64_t>(
                                                           read_size, bytes_.size - position_)));
    const std::size_t last = std::string_view(room.data(), count).find_last_not_of(blank_bytes);
    if (last != std::string_view::npos) blank_from_ = position_ + last + 1;
    position_ += count;
    return count;
  }

  /// How much of the input libarchive has taken as part of the format.
  std::uint64_t used() const {
    return static_cast<std::uint64_t>(ARCHIVE(filter_bytes)(handle_.get(), -1));
  }

  /// Reads on to find out, so libarchive must be done with the input.
  bool rest_is_blank() {
    while (blank_from_ <= used() && fill() > 0) {
    }
    return blank_from_ <= used();
  }

  /// To libarchive, a newline after a tar is a header that was cut.
  bool ends_in_blanks() const {
    return format_ == "tar" && ended_ && blank_from_ <= used() && used() < position_;
  }

  // An exception must not pass through C, so it waits for fail().
  static la_ssize_t on_read(archive* /*handle*/, void* data, const void** bytes) {
    Reader& self = *static_cast<Reader*>(data);
    *bytes = self.buffer_.get();
    try {
      return static_cast<la_ssize_t>(self.fill());
    } catch (...) {
      self.source_fault_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  static la_int64_t on_seek(archive* /*handle*/, void* data, la_int64_t offset, int whence) {
    Reader& self = *static_cast<Reader*>(data);
    const std::uint64_t base = whence == SEEK_SET   ? 0
                               : whence == SEEK_CUR ? self.position_
                                                    : self.bytes_.size;
    const std::uint64_t target = base + static_cast<std::uint64_t>(offset);
    if (target > self.bytes_.size) return ARCHIVE_FATAL;  // A negative one has wrapped round.
    self.position_ = target;
    return static_cast<la_int64_t>(target);
  }

  Source* source_;
  RandomAccess bytes_;
  std::uint64_t position_ = 0;
  std::uint64_t blank_from_ = 0;  // From here to position_, all bytes are blank.
  std::string_view format_;
  std::unique_ptr<char[]> buffer_ = std::make_unique_for_overwrite<char[]>(read_size);
  std::exception_ptr source_fault_;
  std::uint64_t entries_ = 0;
  bool member_is_open_ = false;
  bool in_damage_ = false;
  bool ended_ = false;
  std::unique_ptr<archive, int (*)(archive*)> handle_{ARCHIVE(read_new)(), ARCHIVE(read_free)};
};

#endif

}  // namespace

#ifdef PAWL_HAS_ARCHIVE

std::unique_ptr<Archive> open_archive(Source& source, std::string_view format) {
  return std::make_unique<Reader>(&source, RandomAccess{}, format);
}

std::unique_ptr<Archive> open_archive(RandomAccess bytes, std::string_view format) {
  return std::make_unique<Reader>(nullptr, std::move(bytes), format);
}

#else

std::unique_ptr<Archive> open_archive(Source&, std::string_view) { built_without("libarchive"); }

std::unique_ptr<Archive> open_archive(RandomAccess, std::string_view) {
  built_without("libarchive");
}

#endif

std::unique_ptr<Source> open_filter(Source& source, std::string_view format) {
  if (!is_filter(format)) refuse(format);
  std::unique_ptr<Archive> data = open_archive(source, format);
  data->next();  // To libarchive, it is an archive of one member.
  return data;
}

}  // namespace pawl::cli
