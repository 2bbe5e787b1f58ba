// The C interface: each function forwards to C++ and turns its exceptions into a status.
#include <pawl/pawl.h>

#include <cstring>
#include <exception>
#include <new>
#include <pawl/find.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <pawl/stream.hpp>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "c/two_way.hpp"

// NOLINTBEGIN(readability-identifier-naming): named by pawl.h.
struct pawl_pattern {
  pawl::Pattern compiled;
  std::size_t length;
};

struct pawl_set {
  pawl::PatternSet compiled;
};

struct pawl_stream {
  pawl::Stream state;
};
// NOLINTEND(readability-identifier-naming)

namespace {

static_assert(PAWL_NPOS == pawl::npos);

std::string_view view_of(const void* bytes, std::size_t size) {
  return {static_cast<const char*>(bytes), size};
}

bool readable(const void* bytes, std::size_t size) { return bytes != nullptr || size == 0; }

bool known(unsigned flags) { return (flags & ~PAWL_IGNORE_CASE) == 0; }

pawl::Case case_of(unsigned flags) {
  return (flags & PAWL_IGNORE_CASE) != 0 ? pawl::Case::ascii_insensitive : pawl::Case::sensitive;
}

pawl::Overlap overlap_of(bool overlap) { return overlap ? pawl::Overlap::yes : pawl::Overlap::no; }

pawl_match to_c(const pawl::Match& match) { return {match.offset, match.length, match.pattern}; }

auto reporter(pawl_on_match on_match, void* context) {
  return [=](const pawl::Match& match) { return on_match(to_c(match), context); };
}

// Puts what `make` returns on the heap. The library throws no other exceptions than these.
template <class Object, class Make>
pawl_status create(Object** out, bool arguments_valid, Make make) noexcept {
  if (out == nullptr) return PAWL_ERROR_ARGUMENT;
  *out = nullptr;
  if (!arguments_valid) return PAWL_ERROR_ARGUMENT;
  try {
    *out = new Object(make());
    return PAWL_OK;
  } catch (const std::invalid_argument&) {
    return PAWL_ERROR_EMPTY_PATTERN;
  } catch (const std::length_error&) {
    return PAWL_ERROR_TOO_LARGE;
  } catch (const std::bad_alloc&) {
    return PAWL_ERROR_NO_MEMORY;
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
      return "a set or stream cannot have an empty pattern";
    case PAWL_ERROR_TOO_LARGE:
      return "a pattern is over 256 MiB or a set is over 1 GiB";
    case PAWL_ERROR_NO_MEMORY:
      return "out of memory";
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
    offset = pawl::detail::two_way_find(view_of(text, text_size), view_of(pattern, pattern_size));
  }
  return offset == pawl::npos ? nullptr : static_cast<char*>(const_cast<void*>(text)) + offset;
}

pawl_status pawl_pattern_new(const void* bytes, size_t size, unsigned flags,
                             pawl_pattern** out) noexcept {
  return create(out, readable(bytes, size) && known(flags), [&] {
    return pawl_pattern{pawl::Pattern(view_of(bytes, size), case_of(flags)), size};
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
  for (std::size_t offset : pattern->compiled.find_all(view_of(text, size), overlap_of(overlap))) {
    if (!on_match({offset, pattern->length, 0}, context)) return;
  }
}

pawl_status pawl_set_new(const char* const* patterns, const size_t* sizes, size_t count,
                         unsigned flags, pawl_set** out) noexcept {
  bool valid = (patterns != nullptr || count == 0) && known(flags);
  for (std::size_t i = 0; valid && i < count; ++i) {
    valid = patterns[i] != nullptr || (sizes != nullptr && sizes[i] == 0);
  }
  return create(out, valid, [&] {
    std::vector<std::string_view> views(count);
    for (std::size_t i = 0; i < count; ++i) {
      views[i] = view_of(patterns[i], sizes != nullptr ? sizes[i] : std::strlen(patterns[i]));
    }
    return pawl_set{pawl::PatternSet(views, case_of(flags))};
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
  for (pawl::Match match : set->compiled.find_all(view_of(text, size), overlap_of(overlap))) {
    if (!on_match(to_c(match), context)) return;
  }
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
