// The causes of a miss: compression, another encoding, or another spelling of an accent.
#include "search/hints.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "input/decompressor.hpp"
#include "input/holes.hpp"
#include "search/occurrences/occurrence_scanner.hpp"
#include "text/normal_forms.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

/// The patterns that Unicode can spell in another way.
PatternList with_accents(const PatternList& patterns) {
  constexpr std::size_t most = 100'000;
  PatternList list;
  for (const std::string_view pattern : patterns) {
    if (list.size() == most) break;
    if (!other_normal_forms(pattern).empty()) list.push_back(pattern);
  }
  return list;
}

enum class Content { ascii, utf8, other };

/// Judges by the first blocks that are not ASCII, within the first 64 MiB.
Content content_of(Source& source) {
  constexpr std::size_t most_read = std::size_t{64} << 20;
  constexpr std::size_t most_checked = std::size_t{1} << 20;
  Buffer buffer;
  std::size_t checked = 0;
  for (std::size_t read = 0; read < most_read && checked < most_checked;) {
    char* const room = buffer.room_for(usual_block_size);
    const std::size_t count = source.read({room, usual_block_size});
    if (count == 0 && buffer.size() > 0) return Content::other;
    if (count == 0) break;
    buffer.end_at(room + count);
    read += count;
    std::string_view block = buffer.view();
    block.remove_suffix(unfinished_tail(block));
    if (!is_ascii(block)) {
      if (!is_utf8(block)) return Content::other;
      checked += block.size();
    }
    buffer.drop_front(block.size());
  }
  return checked == 0 ? Content::ascii : Content::utf8;
}

TextInput reopen(const Input& file, const InputFormat& format) {
  constexpr std::size_t nuls_kept = 4096;
  return {
      std::make_unique<WithoutGaps>(file, nuls_kept), {}, format, false, file.name_for_format()};
}

}  // namespace

Hints::Hints(const PatternList& patterns, InputFormat format, const SearchSettings& settings)
    : patterns_(patterns), format_(std::move(format)), settings_(settings) {}

void Hints::explain_miss(const Input& file, Output& output) const {
  if (settings_.no_messages || file.origin() != Input::Origin::operand) return;
  if (patterns_.empty() || !file.seekable()) return;
  std::optional<std::string> hint;
  try {
    hint = explain_by_head(file);
    if (!hint && !format_.exact_bytes && (!traits().ascii || settings_.folds_beyond_ascii())) {
      hint = explain_by_text(file);
    }
  } catch (const std::runtime_error&) {
    return;  // The search itself went well, and a hint is only a courtesy.
  }
  if (hint) output.warn(file.name() + ": no match, but " + *hint);
}

const Hints::Traits& Hints::traits() const {
  studied_.run([this] {
    traits_.ascii = is_ascii(patterns_.bytes());
    if (traits_.ascii) return;
    traits_.utf8 = std::ranges::all_of(patterns_, is_utf8);
    traits_.marked = mark_of(patterns_[0]).has_value();
    if (settings_.normalizes() || settings_.hex) return;
    if (const PatternList accented = with_accents(patterns_); !accented.empty()) {
      SearchSettings normalizing = settings_;
      normalizing.normalization = Normalization::nfc;
      traits_.normalized.emplace(accented, normalizing);
    }
  });
  return traits_;
}

std::optional<std::string> Hints::explain_by_head(const Input& file) const {
  TextInput input = reopen(file, format_);
  const std::string_view head = input.head();
  const auto packing = compression_of(head, file.name_for_format());
  if (packing && !format_.decompress) {
    return "the file is compressed with " + std::string(*packing) + "; try --decompress";
  }
  if (const auto format = packed_archive_of(head); format && !format_.decompress) {
    return "the file is a " + std::string(*format) + " archive; try --archives";
  }
  if (format_.exact_bytes || !input.mark().empty()) return std::nullopt;
  if (format_.encoding) return explain_by_order(file, input);
  if (const auto guess = guess_wide_encoding(head)) {
    return "the file looks like " + std::string(*guess) +
           " without a byte-order mark; try --encoding " + std::string(*guess);
  }
  return std::nullopt;
}

std::optional<std::string> Hints::explain_by_order(const Input& file, TextInput& text) const {
  // Text that is read in the wrong order has no spaces or line ends.
  const Encoding& used = text.encoding();
  if (used.kind != Encoding::Kind::wide || text.head().find_first_of(" \n") != npos) {
    return std::nullopt;
  }
  InputFormat swapped = format_;
  swapped.encoding = used.in_order(!used.big_endian);
  TextInput input = reopen(file, swapped);
  if (!holds_any(input, Matcher(patterns_, settings_), usual_block_size)) return std::nullopt;
  return "there is one in the other byte order; try --encoding " + swapped.encoding->name;
}

std::optional<std::string> Hints::explain_by_text(const Input& file) const {
  if (traits().marked) return "the pattern starts with a byte-order mark";
  if (!format_.encoding) {
    TextInput input = reopen(file, format_);
    const Content content = content_of(input);
    if (content == Content::other && traits().utf8) {
      return std::string(traits().ascii ? "" : "the pattern is not ASCII and ") +
             "the file is not UTF-8; name its encoding, as in --encoding WINDOWS-1252";
    }
    if (content == Content::utf8 && !traits().utf8) {
      return "the file is Unicode and a pattern is not UTF-8; convert the pattern";
    }
  }
  const auto holds = [&](const Matcher& matcher) {
    TextInput input = reopen(file, format_);
    return holds_any(input, matcher, usual_block_size);
  };
  if (!traits().normalized || !holds(*traits().normalized)) return std::nullopt;
  // With -x or --all-patterns, a file may hold a pattern and still have no result.
  if (holds(Matcher(with_accents(patterns_), settings_))) return std::nullopt;
  return "the file holds the pattern in its other Unicode spelling, "
         "with accents composed or decomposed; try --normalize=nfc";
}

}  // namespace pawl::cli
