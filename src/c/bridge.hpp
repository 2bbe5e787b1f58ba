// What the parts of the C interface share: its handles, and the way from exceptions to a status.
#pragma once

#include <pawl/pawl.h>

#include <cstring>
#include <new>
#include <optional>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <stdexcept>
#include <string_view>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming): named by pawl.h.
struct pawl_pattern {
  pawl::Pattern compiled;
  std::size_t length;
  /// The pattern as a set of one, which tells lengths, if its matches can differ in length.
  std::optional<pawl::PatternSet> with_lengths;
};

struct pawl_set {
  pawl::PatternSet compiled;
};
// NOLINTEND(readability-identifier-naming)

namespace pawl::detail {

inline std::string_view view_of(const void* bytes, std::size_t size) {
  return {static_cast<const char*>(bytes), size};
}

inline bool readable(const void* bytes, std::size_t size) { return bytes != nullptr || size == 0; }

/// A list as C passes it. Without `sizes`, each string ends at its NUL.
struct CStrings {
  const char* const* strings;
  const std::size_t* sizes;
  std::size_t count;

  [[nodiscard]] bool readable() const noexcept {
    if (strings == nullptr) return count == 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (strings[i] == nullptr && (sizes == nullptr || sizes[i] != 0)) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<std::string_view> views() const {
    std::vector<std::string_view> list(count);
    for (std::size_t i = 0; i < count; ++i) {
      list[i] = view_of(strings[i], sizes != nullptr ? sizes[i] : std::strlen(strings[i]));
    }
    return list;
  }
};

inline pawl_match to_c(const Match& match) { return {match.offset, match.length, match.pattern}; }

inline auto reporter(pawl_on_match on_match, void* context) {
  return [=](const Match& match) { return on_match(to_c(match), context); };
}

/// Runs `work`. The library throws no other exceptions than these.
template <class Work>
pawl_status status_of(bool arguments_valid, Work work) noexcept {
  if (!arguments_valid) return PAWL_ERROR_ARGUMENT;
  try {
    work();
    return PAWL_OK;
  } catch (const std::invalid_argument&) {
    return PAWL_ERROR_EMPTY_PATTERN;
  } catch (const std::length_error&) {
    return PAWL_ERROR_TOO_LARGE;
  } catch (const std::bad_alloc&) {
    return PAWL_ERROR_NO_MEMORY;
  }
}

/// Puts what `make` returns on the heap.
template <class Object, class Make>
pawl_status create(Object** out, bool arguments_valid, Make make) noexcept {
  if (out == nullptr) return PAWL_ERROR_ARGUMENT;
  *out = nullptr;
  // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): status_of handles it.
  return status_of(arguments_valid, [&] { *out = new Object{make()}; });
}

}  // namespace pawl::detail
