// The C interface to patterns, sets and streams.
#include <exception>
#include <pawl/find.hpp>
#include <pawl/stream.hpp>

#include "c/bridge.hpp"
#include "c/two_way.hpp"

using namespace pawl::detail;

struct pawl_stream {  // NOLINT(readability-identifier-naming): named by pawl.h.
  pawl::Stream state;
};

namespace {

static_assert(PAWL_NPOS == pawl::npos);

bool known(unsigned flags) {
  return (flags & ~(PAWL_IGNORE_CASE | PAWL_IGNORE_UNICODE_CASE | PAWL_WHOLE_WORDS)) == 0;
}

pawl::Case case_of(unsigned flags) {
  if ((flags & PAWL_IGNORE_UNICODE_CASE) != 0) return pawl::Case::unicode_insensitive;
  return (flags & PAWL_IGNORE_CASE) != 0 ? pawl::Case::ascii_insensitive : pawl::Case::sensitive;
}

pawl::Boundary boundary_of(unsigned flags) {
  return (flags & PAWL_WHOLE_WORDS) != 0 ? pawl::Boundary::word : pawl::Boundary::none;
}

pawl::Overlap overlap_of(bool overlap) { return overlap ? pawl::Overlap::yes : pawl::Overlap::no; }

void report_all(const pawl::PatternSet& set, std::string_view text, bool overlap,
                pawl_on_match on_match, void* context) {
  for (pawl::Match match : set.find_all(text, overlap_of(overlap))) {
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

pawl_status pawl_pattern_new(const void* bytes, size_t size, unsigned flags,
                             pawl_pattern** out) noexcept {
  return create(out, readable(bytes, size) && known(flags), [&] {
    const std::string_view pattern = view_of(bytes, size);
    pawl_pattern made = {pawl::Pattern(pattern, case_of(flags), boundary_of(flags)), size, {}};
    if (case_of(flags) == pawl::Case::unicode_insensitive && size != 0) {
      made.with_lengths = pawl::PatternSet({pattern}, case_of(flags), boundary_of(flags));
    }
    return made;
  });
}

void pawl_pattern_free(pawl_pattern* pattern) noexcept { delete pattern; }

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
  if (pattern->with_lengths) {
    report_all(*pattern->with_lengths, view_of(text, size), overlap, on_match, context);
    return;
  }
  for (std::size_t offset : pattern->compiled.find_all(view_of(text, size), overlap_of(overlap))) {
    if (!on_match({offset, pattern->length, 0}, context)) return;
  }
}

pawl_status pawl_set_new(const char* const* patterns, const size_t* sizes, size_t count,
                         unsigned flags, pawl_set** out) noexcept {
  const CStrings list = {patterns, sizes, count};
  return create(out, list.readable() && known(flags), [&] {
    return pawl_set{pawl::PatternSet(list.views(), case_of(flags), boundary_of(flags))};
  });
}

void pawl_set_free(pawl_set* set) noexcept { delete set; }

bool pawl_set_find(const pawl_set* set, const void* text, size_t size, size_t from,
                   pawl_match* match) noexcept {
  const auto found = set->compiled.find(view_of(text, size), from);
  if (found && match != nullptr) *match = to_c(*found);
  return found.has_value();
}

size_t pawl_set_count(const pawl_set* set, const void* text, size_t size, bool overlap) noexcept {
  return set->compiled.count(view_of(text, size), overlap_of(overlap));
}

void pawl_set_find_all(const pawl_set* set, const void* text, size_t size, bool overlap,
                       pawl_on_match on_match, void* context) noexcept {
  report_all(set->compiled, view_of(text, size), overlap, on_match, context);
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
