// One loop over concatenated members, each of which may be in any format.
#include "input/decompressor.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "input/codecs/codec.hpp"
#include "input/codecs/trial.hpp"
#include "input/encoding.hpp"
#include "input/libarchive.hpp"
#include "input/weak_signature.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t packed_read_size = std::size_t{64} << 10;
constexpr std::size_t longest_signature = 14;
constexpr std::size_t largest_room = std::size_t{1} << 30;

/// Null for the rarer formats, which are left to libarchive.
std::unique_ptr<Codec> make_codec(std::string_view format) {
  if (format == "gzip") return make_gzip();
  if (format == "zlib") return make_zlib();
  if (format == "zstd") return make_zstd();
  if (format == "xz") return make_xz();
  if (format == "lzma") return make_lzma();
  if (format == "lzip") return make_lzip();
  if (format == "bzip2") return make_bzip2();
  if (format == "lz4") return make_lz4();
  if (format == "brotli") return make_brotli();
  return nullptr;
}

/// A format that has no codec, or whose library is missing, fails.
DecodingTrial try_format(std::string_view format, std::string_view head) {
  constexpr DecodingTrial failure{.failed = true};
  try {
    const std::unique_ptr<Codec> codec = make_codec(format);
    return codec ? try_decoding(*codec, head) : failure;
  } catch (const std::runtime_error&) {
    return failure;
  }
}

class Decompressor final : public Source {
 public:
  Decompressor(std::unique_ptr<Lookahead> packed, std::string_view format, Trailer trailer)
      : packed_(std::move(packed)), trailer_(trailer) {
    start_member(format);
  }

  std::size_t read(std::span<char> room) override {
    room = room.first(std::min(room.size(), largest_room));
    while (fault_.empty()) {
      if (awaits_resume_) return 0;
      if (rest_ != nullptr) return rest_->read(room);
      if (!in_member_) {
        find_next_member();
        continue;
      }
      // The codec goes first even with no input: it may owe output, and a pipe may be idle.
      const Codec::Step step = codec_->step(packed_->held(), room);
      packed_->drop(step.consumed);
      in_member_ = !step.member_ended;
      fault_ = step.fault;
      if (step.produced > 0) return step.produced;
      const bool starved = in_member_ && fault_.empty() && packed_->held().empty();
      if (starved && !packed_->hold_more(packed_read_size)) fault_ = "is cut short";
    }
    throw std::runtime_error("the " + std::string(format_) + " data " + std::string(fault_));
  }

  bool resume() override {
    return std::exchange(awaits_resume_, false) || (rest_ == packed_.get() && packed_->resume());
  }

  void note(const std::string& text) override { packed_->note(text); }

 private:
  void start_member(std::string_view format) {
    if (format != format_) codec_ = make_codec(format);
    format_ = format;
    member_head_ = packed_->held().substr(0, longest_signature);
    in_member_ = true;
    if (codec_) return codec_->start_member();
    filter_ = open_filter(*packed_, format);
    rest_ = filter_.get();
  }

  void find_next_member() {
    const std::size_t blanks = pass_padding();
    const auto next = [&] { return packed_->held().substr(blanks); };
    while (compression_is_open(next()) && packed_->hold_more(packed_read_size)) {
    }
    if (const std::optional<std::string_view> format = compression_of(next())) {
      packed_->drop(blanks);
      return start_member(*format);
    }
    if (next().empty()) {
      packed_->drop(blanks);
    } else if (may_become(next(), member_head_)) {
      fault_ = "is cut short";
    } else {
      note("what follows the " + std::string(format_) +
           " data is not compressed, or is damaged; it is read as it is");
      awaits_resume_ = trailer_ == Trailer::apart;
    }
    rest_ = packed_.get();
  }

  /// Drops the NULs that xz and tapes pad with. Returns the size of the blanks after them.
  std::size_t pass_padding() {
    do {
      packed_->drop(std::min(packed_->held().find_first_not_of('\0'), packed_->held().size()));
    } while (packed_->held().empty() && packed_->hold_more(packed_read_size));
    std::size_t size = 0;
    do {
      size = std::min(packed_->held().find_first_not_of(blank_bytes, size), packed_->held().size());
    } while (size == packed_->held().size() && size < packed_read_size && packed_->hold_more());
    return size;
  }

  std::unique_ptr<Lookahead> packed_;
  Trailer trailer_;
  bool awaits_resume_ = false;
  std::unique_ptr<Codec> codec_;
  std::unique_ptr<Source> filter_;
  Source* rest_ = nullptr;  // Once set, all that is left comes from here.
  std::string_view format_;
  std::string member_head_;  // A lone start of the same again is a member that was cut.
  std::string_view fault_;
  bool in_member_ = false;
};

}  // namespace

std::optional<std::string_view> compression_of(std::string_view head, std::string_view name) {
  const std::optional<std::string_view> format = compression_of(head);
  if (!is_named_as_brotli(name)) return format;
  // Brotli can start with any bytes, even another format's signature.
  if (format && !try_format(*format, head).failed) return format;
  const DecodingTrial trial = try_format("brotli", head);
  if (format) return trial.failed || trial.produced == 0 ? format : "brotli";
  // Text files end in .br too: those in Breton, or from Brazil.
  const bool is_whole = trial.ended && trial.consumed == head.size() && trial.produced > 0;
  const bool is_brotli = is_whole || (looks_binary(head) && !archive_of(head) && !mark_of(head));
  return is_brotli ? std::optional<std::string_view>("brotli") : std::nullopt;
}

bool is_named_as_brotli(std::string_view name) {
  if (name.ends_with('}')) name.remove_suffix(1);  // It is a member of an archive.
  return name.ends_with(".br") || name.ends_with(".BR") || name.ends_with(".tbr");
}

bool decompress(std::unique_ptr<Lookahead>& source, std::string_view name, Trailer trailer) {
  for (int layers = 0;; ++layers) {
    while (compression_is_open(source->held()) && source->hold_more()) {
    }
    const auto format = compression_of(source->held(), layers == 0 ? name : "");
    if (!format) return layers > 0;
    if (layers == max_compression_layers) {
      throw std::runtime_error("it is compressed more than " + std::to_string(layers) +
                               " times over, which is the limit");
    }
    source = std::make_unique<Lookahead>(
        std::make_unique<Decompressor>(std::move(source), *format, trailer));
  }
}

}  // namespace pawl::cli
