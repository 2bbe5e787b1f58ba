// The C interface to searches and streams.
#include <algorithm>
#include <exception>
#include <pawl/find.hpp>
#include <pawl/stream.hpp>

#include "c/bridge.hpp"
#include "c/two_way.hpp"
#include "engine/access.hpp"
#include "engine/engine.hpp"

using namespace pawl::detail;

struct pawl_stream {  // NOLINT(readability-identifier-naming): named by pawl.h.
  pawl::Stream state;
};

namespace {

static_assert(PAWL_NPOS == pawl::npos);

pawl::Overlap overlap_of(bool overlap) { return overlap ? pawl::Overlap::yes : pawl::Overlap::no; }

/// Fetches a pattern's matches with their lengths, where Pattern::find_all gives only offsets.
struct WithLengths {
  static std::size_t fetch(const Engine& engine, std::string_view text, pawl::Overlap overlap,
                           Cursor& cursor, std::span<pawl::Match> room) {
    return engine.fetch(text, overlap, cursor, room);
  }
};

template <class Matches>
void report_all(const Matches& matches, pawl_on_match on_match, void* context) {
  for (const pawl::Match match : matches) {
    if (!on_match(to_c(match), context)) return;
  }
}

template <class Patterns>
pawl_status create_stream(const Patterns* patterns, bool overlap, pawl_stream** out) noexcept {
  return create(out, patterns != nullptr,
                [&] { return pawl_stream{pawl::Stream(patterns->compiled, overlap_of(overlap))}; });
}

}  // namespace

const char* pawl_status_message(pawl_status status) noexcept {
  switch (status) {
    case PAWL_OK:
      return "success";
    case PAWL_ERROR_ARGUMENT:
      return "a pointer is NULL or a flag is unknown";
    case PAWL_ERROR_EMPTY_PATTERN:
      return "a set, stream or filter cannot have an empty pattern";
    case PAWL_ERROR_TOO_LARGE:
      return "a pattern is over 256 MiB or a set is over 1 GiB";
    case PAWL_ERROR_NO_MEMORY:
      return "out of memory";
    case PAWL_ERROR_REPLACEMENTS:
      return "there must be one replacement, or one for each pattern";
    case PAWL_ERROR_OPTIONS:
      return "an option has a bad value, or contradicts another";
    case PAWL_ERROR_FOLDED_PATTERN:
      return "the options skip all of a pattern, or it has too many combining marks in a row";
    case PAWL_ERROR_SIGNATURE:
      return "a hex signature is malformed";
    default:
      return "unknown status";
  }
}

void* pawl_memmem(const void* text, size_t text_size, const void* pattern,
                  size_t pattern_size) noexcept {
  if (pattern_size > text_size) return nullptr;
  std::size_t offset = pawl::npos;
  try {
    offset = pawl::find(view_of(text, text_size), view_of(pattern, pattern_size));
  } catch (const std::exception&) {
    // KMP's table does not fit, and memmem has no way to fail.
    offset = two_way_find(view_of(text, text_size), view_of(pattern, pattern_size));
  }
  return offset == pawl::npos ? nullptr : static_cast<char*>(const_cast<void*>(text)) + offset;
}

size_t pawl_pattern_find(const pawl_pattern* pattern, const void* text, size_t size,
                         size_t from) noexcept {
  return pattern->compiled.find(view_of(text, size), from);
}

size_t pawl_pattern_rfind(const pawl_pattern* pattern, const void* text, size_t size) noexcept {
  return pattern->compiled.rfind(view_of(text, size));
}

size_t pawl_pattern_count(const pawl_pattern* pattern, const void* text, size_t size,
                          bool overlap) noexcept {
  return pattern->compiled.count(view_of(text, size), overlap_of(overlap));
}

void pawl_pattern_find_all(const pawl_pattern* pattern, const void* text, size_t size, bool overlap,
                           pawl_on_match on_match, void* context) noexcept {
  const MatchRange<WithLengths, Engine, pawl::Match> matches(
      Access::compiled(pattern->compiled), view_of(text, size), overlap_of(overlap));
  report_all(matches, on_match, context);
}

bool pawl_set_find(const pawl_set* set, const void* text, size_t size, size_t from,
                   pawl_match* match) noexcept {
  const auto found = set->compiled.find(view_of(text, size), from);
  if (found && match != nullptr) *match = to_c(*found);
  return found.has_value();
}

size_t pawl_set_count(const pawl_set* set, const void* text, size_t size, bool overlap) noexcept {
  return set->compiled.count(view_of(text, size), overlap_of(overlap));
}

pawl_status pawl_set_tally(const pawl_set* set, const void* text, size_t size, bool overlap,
                           uint64_t* counts) noexcept {
  return status_of(
      set != nullptr && readable(text, size) && readable(counts, set->compiled.size()), [&] {
        std::ranges::copy(set->compiled.tally(view_of(text, size), overlap_of(overlap)), counts);
      });
}

void pawl_set_find_all(const pawl_set* set, const void* text, size_t size, bool overlap,
                       pawl_on_match on_match, void* context) noexcept {
  report_all(set->compiled.find_all(view_of(text, size), overlap_of(overlap)), on_match, context);
}

pawl_status pawl_stream_from_pattern(const pawl_pattern* pattern, bool overlap,
                                     pawl_stream** out) noexcept {
  return create_stream(pattern, overlap, out);
}

pawl_status pawl_stream_from_set(const pawl_set* set, bool overlap, pawl_stream** out) noexcept {
  return create_stream(set, overlap, out);
}

void pawl_stream_free(pawl_stream* stream) noexcept { delete stream; }

size_t pawl_stream_feed(pawl_stream* stream, const void* chunk, size_t size, pawl_on_match on_match,
                        void* context) noexcept {
  return stream->state.feed(view_of(chunk, size), reporter(on_match, context));
}

void pawl_stream_finish(pawl_stream* stream, pawl_on_match on_match, void* context) noexcept {
  stream->state.finish(reporter(on_match, context));
}

size_t pawl_stream_pending(const pawl_stream* stream) noexcept { return stream->state.pending(); }

void pawl_stream_reset(pawl_stream* stream) noexcept { stream->state.reset(); }
