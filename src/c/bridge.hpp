// What the parts of the C interface share: its handles, and the way from exceptions to a status.
#pragma once

#include <pawl/pawl.h>

#include <cstring>
#include <new>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <stdexcept>
#include <string_view>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming): named by pawl.h.
struct pawl_pattern {
  pawl::Pattern compiled;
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

/// Turns a failure into a status, and into a message if the caller wants one.
struct Failure {
  /// The library has one exception for all bad input, so each caller says what it means there.
  pawl_status if_invalid = PAWL_ERROR_EMPTY_PATTERN;
  pawl_error* error = nullptr;

  pawl_status report(pawl_status status, std::string_view cause = {}) const noexcept {
    if (error == nullptr) return status;
    if (cause.empty() && status != PAWL_OK) cause = pawl_status_message(status);
    if (constexpr std::string_view prefix = "pawl: "; cause.starts_with(prefix)) {
      cause.remove_prefix(prefix.size());
    }
    error->message[cause.copy(error->message, sizeof error->message - 1)] = '\0';
    return status;
  }
};

/// Runs `work`. The library throws no other exceptions than these.
template <class Work>
pawl_status status_of(bool arguments_valid, Work work, const Failure& failure = {}) noexcept {
  if (!arguments_valid) return failure.report(PAWL_ERROR_ARGUMENT);
  try {
    work();
    return failure.report(PAWL_OK);
  } catch (const std::invalid_argument& cause) {
    return failure.report(failure.if_invalid, cause.what());
  } catch (const std::length_error& cause) {
    return failure.report(PAWL_ERROR_TOO_LARGE, cause.what());
  } catch (const std::bad_alloc&) {
    return failure.report(PAWL_ERROR_NO_MEMORY);
  }
}

/// Puts what `make` returns on the heap.
template <class Object, class Make>
pawl_status create(Object** out, bool arguments_valid, Make make,
                   const Failure& failure = {}) noexcept {
  if (out == nullptr) return failure.report(PAWL_ERROR_ARGUMENT);
  *out = nullptr;
  // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): status_of handles it.
  return status_of(arguments_valid, [&] { *out = new Object{make()}; }, failure);
}

}  // namespace pawl::detail
