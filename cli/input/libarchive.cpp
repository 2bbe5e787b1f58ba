// libarchive reads one format at a time, and is never allowed to run another program.
#include "input/libarchive.hpp"

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <exception>
#include <initializer_list>
#include <new>
#include <span>
#include <stdexcept>
#include <utility>

#include "input/library.hpp"
#include "input/signature.hpp"
#include "input/weak_signature.hpp"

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
  return format == "compress" || format == "lzip" || format == "lzop" || format == "legacy lz4" ||
         format == "rpm";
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

using Handle = std::unique_ptr<archive, int (*)(archive*)>;

Handle new_handle() {
  Handle handle(ARCHIVE(read_new)(), ARCHIVE(read_free));
  if (!handle) throw std::bad_alloc();
  return handle;
}

struct Container {
  std::string_view format;
  int code;
  int (*enable)(archive*);
};

/// All that libarchive reads, except tar and zip, which it would see where no archive starts, and
/// mtree, which lists files without their data.
std::span<const Container> containers() {
  static const Container all[] = {
      {"7z", ARCHIVE_FORMAT_7ZIP, ARCHIVE(read_support_format_7zip)},
      {"ar", ARCHIVE_FORMAT_AR, ARCHIVE(read_support_format_ar)},
      {"cab", ARCHIVE_FORMAT_CAB, ARCHIVE(read_support_format_cab)},
      {"cpio", ARCHIVE_FORMAT_CPIO, ARCHIVE(read_support_format_cpio)},
      {"deb", ARCHIVE_FORMAT_AR, ARCHIVE(read_support_format_ar)},
      {"iso", ARCHIVE_FORMAT_ISO9660, ARCHIVE(read_support_format_iso9660)},
      {"lha", ARCHIVE_FORMAT_LHA, ARCHIVE(read_support_format_lha)},
      {"rar", ARCHIVE_FORMAT_RAR, ARCHIVE(read_support_format_rar)},
      {"rar", ARCHIVE_FORMAT_RAR_V5, ARCHIVE(read_support_format_rar5)},
      {"warc", ARCHIVE_FORMAT_WARC, ARCHIVE(read_support_format_warc)},
      {"xar", ARCHIVE_FORMAT_XAR, ARCHIVE(read_support_format_xar)},
  };
  return all;
}

/// libarchive tells these cases from damage only in the words of its message.
std::string describe_failure(std::string cause) {
  cause.erase(std::min(cause.find('\n'), cause.size()));
  const auto mentions = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(
        words, [&](std::string_view word) { return cause.find(word) != std::string::npos; });
  };
  if (mentions({"ncrypt"})) return "is encrypted";
  if (mentions({"nsupported", "not supported", "codec ID"})) {
    return "uses a method that this libarchive lacks: " + cause;
  }
  return "is damaged or cannot be read" + (cause.empty() ? "" : ": " + cause);
}

class Reader final : public Archive {
 public:
  /// Reads `source`, or `bytes` if that is null.
  Reader(Lookahead* source, RandomAccess bytes, std::string_view format)
      : source_(source), bytes_(std::move(bytes)), format_(format) {
    if (expect_format() != ARCHIVE_OK) {
      if (is_filter(format)) refuse(format);
      throw std::runtime_error("it is a " + std::string(format) +
                               " archive, which this libarchive cannot read; unpack it first");
    }
    ARCHIVE(read_set_callback_data)(handle_.get(), this);
    ARCHIVE(read_set_read_callback)(handle_.get(), on_read);
    if (source == nullptr) ARCHIVE(read_set_seek_callback)(handle_.get(), on_seek);
    if (ARCHIVE(read_open1)(handle_.get()) < ARCHIVE_WARN) fail();
    // Compressed data whose header libarchive does not take would pass through as it is.
    if (is_filter(format) && ARCHIVE(filter_count)(handle_.get()) < 2) fail();
  }

  std::optional<Member> next() override {
    const Utf8Locale locale;
    member_ = {};
    while (!ended_) {
      archive_entry* entry = nullptr;
      const int status = ARCHIVE(read_next_header)(handle_.get(), &entry);
      ended_ = status == ARCHIVE_EOF || status == ARCHIVE_FATAL;
      // libarchive takes a header that was cut for the end of an ar, and of an rpm.
      const bool is_ar = format_ == "ar" || format_ == "deb";
      const bool is_cut = is_ar ? blank_from_ > used() : format_ == "rpm" && entries_ == 0;
      if (status == ARCHIVE_EOF && is_cut && !source_fault_) fail_as_cut();
      // A warning is about metadata, such as a name in an unknown encoding.
      if (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
        in_damage_ = false;
        if (std::optional<Member> member = member_of(entry)) return member;
      } else if (status != ARCHIVE_EOF && !is_at_padding(status) &&
                 !std::exchange(in_damage_, true)) {
        fail();  // Once for a damaged stretch, which a tar is retried through block by block.
      }
    }
    if (source_fault_) fail();
    if (source_ != nullptr) {
      const std::size_t unused = std::min<std::uint64_t>(lent_, position_ - used());
      source_->drop(std::exchange(lent_, 0) - unused);
    }
    return std::nullopt;
  }

  // archive_read_data() would drop what it has copied when it meets damage, and a final hole.
  std::size_t read(std::span<char> room) override {
    while (member_.position == member_.block_offset && member_.block.empty()) {
      if (std::exchange(member_.failed, false)) fail();
      if (!member_.is_open) return 0;
      read_block();
    }
    std::size_t count =
        std::min<std::uint64_t>(room.size(), member_.block_offset - member_.position);
    std::fill_n(room.data(), count, '\0');
    if (count == 0) {
      count = member_.block.copy(room.data(), room.size());
      member_.block.remove_prefix(count);
      member_.block_offset += count;
    }
    member_.position += count;
    return count;
  }

  [[nodiscard]] std::uint64_t used() const override {
    return static_cast<std::uint64_t>(ARCHIVE(filter_bytes)(handle_.get(), -1));
  }

 private:
  static constexpr std::size_t read_size = std::size_t{64} << 10;

  /// From `position` up to `block_offset` is a hole, and then comes `block`.
  struct OpenMember {
    bool is_open = false;
    bool failed = false;
    std::uint64_t stated_size = 0;
    std::uint64_t position = 0;
    std::uint64_t block_offset = 0;
    std::string_view block{};
  };

  void read_block() {
    const void* data = nullptr;
    std::size_t size = 0;
    la_int64_t offset = 0;
    const int status = ARCHIVE(read_data_block)(handle_.get(), &data, &size, &offset);
    member_.is_open = status == ARCHIVE_OK;
    member_.failed = status < ARCHIVE_OK;
    if (status == ARCHIVE_EOF) return end_member();
    // A wrong checksum is reported together with the last block.
    const bool has_data = status == ARCHIVE_OK || status == ARCHIVE_WARN ||
                          (status == ARCHIVE_FAILED && format_ == "zip");
    if (!has_data || size == 0) return;
    if (offset < 0 || static_cast<std::uint64_t>(offset) < member_.position) {
      member_ = {};
      throw std::runtime_error("the " + std::string(format_) + " data has blocks out of order");
    }
    member_.block_offset = static_cast<std::uint64_t>(offset);
    // Where there is no data, the block is a hole.
    if (data == nullptr) member_.block_offset += size;
    if (data != nullptr) member_.block = {static_cast<const char*>(data), size};
  }

  void end_member() {
    if (is_filter(format_) && !rest_is_blank()) {
      source_->note("what follows the " + std::string(format_) + " data is not searched");
    }
    if (member_.position >= member_.stated_size) return;
    // A file in a tar or an ISO image may end in a hole. In a rar, the rest may be in the next
    // volume.
    if (format_ != "tar" && format_ != "iso") fail_as_cut();
    member_.block_offset = member_.stated_size;
  }

  int expect_format() {
    archive* const handle = handle_.get();
    if (format_ == "zip") {
      return source_ != nullptr ? ARCHIVE(read_support_format_zip_streamable)(handle)
                                : ARCHIVE(read_support_format_zip)(handle);
    }
    if (format_ == "tar") {
      ARCHIVE(read_support_format_tar)(handle);
      // Reading to the very end also reaches the checksum of a compressed tar.
      return ARCHIVE(read_set_options)(handle, "read_concatenated_archives");
    }
    if (!is_filter(format_)) {
      int status = ARCHIVE_FATAL;
      for (const Container& container : containers()) {
        if (container.format == format_) status = container.enable(handle);
      }
      return status;
    }
    ARCHIVE(read_support_format_raw)(handle);
    ARCHIVE(read_support_format_empty)(handle);
    // These return ARCHIVE_WARN if they would need another program.
    if (format_ == "compress") return ARCHIVE(read_support_filter_compress)(handle);
    if (format_ == "lzip") return ARCHIVE(read_support_filter_lzip)(handle);
    if (format_ == "lzop") return ARCHIVE(read_support_filter_lzop)(handle);
    if (format_ == "rpm") return ARCHIVE(read_support_filter_rpm)(handle);
    return ARCHIVE(read_support_filter_lz4)(handle);
  }

  std::optional<Member> member_of(archive_entry* entry) {
    ++entries_;
    const auto type = ARCHIVE(entry_filetype)(entry);
    const la_int64_t size = ARCHIVE(entry_size)(entry);
    // These two formats give a folder the size of its own listing.
    const bool is_listing = type == AE_IFDIR && (format_ == "iso" || format_ == "tar");
    const bool has_data = size > 0 && type != AE_IFLNK && !is_listing;
    const bool is_file = type == AE_IFREG && ARCHIVE(entry_hardlink)(entry) == nullptr;
    if (!has_data && !is_file) return std::nullopt;
    member_ = {.is_open = true, .stated_size = has_data ? static_cast<std::uint64_t>(size) : 0};
    const char* const path = ARCHIVE(entry_pathname)(entry);
    return Member{path != nullptr && *path != '\0' ? path : "#" + std::to_string(entries_),
                  ARCHIVE(entry_is_data_encrypted)(entry) != 0};
  }

  [[noreturn]] void fail_as_cut() const {
    throw std::runtime_error("the " + std::string(format_) + " data is cut short");
  }

  [[noreturn]] void fail() {
    if (source_fault_) {
      ended_ = true;
      std::rethrow_exception(std::exchange(source_fault_, nullptr));
    }
    const char* const stated = ARCHIVE(error_string)(handle_.get());
    throw std::runtime_error("the " + std::string(format_) + " data " +
                             describe_failure(stated != nullptr ? stated : ""));
  }

  /// The next block of input, which stays valid until the next call.
  std::string_view fill() {
    std::string_view block;
    if (source_ != nullptr) {
      source_->drop(std::exchange(lent_, 0));
      if (source_->held().empty()) source_->hold_more(read_size);
      block = source_->held();
      lent_ = block.size();
    } else {
      buffer_.resize(std::min<std::uint64_t>(read_size, bytes_.size - position_));
      block = {buffer_.data(), bytes_.read_at(position_, buffer_)};
    }
    const std::size_t last = block.find_last_not_of(blank_bytes);
    if (last != std::string_view::npos) blank_from_ = position_ + last + 1;
    position_ += block.size();
    return block;
  }

  /// Reads on to find out, so libarchive must be done with the input.
  bool rest_is_blank() {
    while (blank_from_ <= used() && !fill().empty()) {
    }
    return blank_from_ <= used();
  }

  /// To libarchive, newlines after a tar are a damaged header, or one that was cut.
  [[nodiscard]] bool is_at_padding(int status) const {
    constexpr std::uint64_t header_size = 512;
    if (format_ != "tar") return false;
    if (status == ARCHIVE_RETRY) return blank_from_ + header_size <= used();
    const std::uint64_t left = position_ - used();
    return ended_ && blank_from_ <= used() && left > 0 && left < header_size;
  }

  // An exception must not pass through C, so it waits for fail().
  static la_ssize_t on_read(archive* /*handle*/, void* data, const void** bytes) {
    Reader& self = *static_cast<Reader*>(data);
    try {
      const std::string_view block = self.fill();
      *bytes = block.data();
      return static_cast<la_ssize_t>(block.size());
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

  Lookahead* source_;
  std::size_t lent_ = 0;  // How much of what `source_` holds libarchive has been given.
  RandomAccess bytes_;
  std::uint64_t position_ = 0;
  std::uint64_t blank_from_ = 0;  // From here to position_, all bytes are blank.
  std::string_view format_;
  std::string buffer_;
  std::exception_ptr source_fault_;
  std::uint64_t entries_ = 0;
  OpenMember member_;
  bool in_damage_ = false;
  bool ended_ = false;
  Handle handle_ = new_handle();
};

#endif

}  // namespace

#ifdef PAWL_HAS_ARCHIVE

std::optional<std::string_view> ask_libarchive(std::string_view head) {
#ifdef PAWL_ARCHIVE_SONAME
  static const bool loaded = can_load(PAWL_ARCHIVE_SONAME);
  if (!loaded) return std::nullopt;
#endif
  const Handle handle = new_handle();
  for (const Container& container : containers()) container.enable(handle.get());
  if (ARCHIVE(read_open_memory)(handle.get(), head.data(), head.size()) != ARCHIVE_OK) {
    return std::nullopt;
  }
  // The format is known once a header has been tried, even if that lies beyond `head`.
  const Utf8Locale locale;
  archive_entry* entry = nullptr;
  const int status = ARCHIVE(read_next_header)(handle.get(), &entry);
  const int code = ARCHIVE(format)(handle.get()) & ARCHIVE_FORMAT_BASE_MASK;
  // The magic of cpio is two bytes, or six digits that could be a date.
  if (code == ARCHIVE_FORMAT_CPIO) {
    const char* const path = status == ARCHIVE_OK ? ARCHIVE(entry_pathname)(entry) : nullptr;
    if (path == nullptr || *path == '\0' || looks_binary(path)) return std::nullopt;
  }
  const auto found = std::ranges::find(containers(), code, &Container::code);
  return found != containers().end() ? std::optional(found->format) : std::nullopt;
}

std::unique_ptr<Archive> open_archive(Lookahead& source, std::string_view format) {
  return std::make_unique<Reader>(&source, RandomAccess{}, format);
}

std::unique_ptr<Archive> open_archive(RandomAccess bytes, std::string_view format) {
  return std::make_unique<Reader>(nullptr, std::move(bytes), format);
}

#else

std::optional<std::string_view> ask_libarchive(std::string_view) { return std::nullopt; }

std::unique_ptr<Archive> open_archive(Lookahead&, std::string_view) { built_without("libarchive"); }

std::unique_ptr<Archive> open_archive(RandomAccess, std::string_view) {
  built_without("libarchive");
}

#endif

std::unique_ptr<Source> open_filter(Lookahead& source, std::string_view format) {
  if (!is_filter(format)) refuse(format);
  std::unique_ptr<Archive> data = open_archive(source, format);
  data->next();  // To libarchive, it is an archive of one member.
  return data;
}

}  // namespace pawl::cli
