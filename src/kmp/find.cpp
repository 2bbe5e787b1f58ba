// One-shot searches start with no set-up at all, and compile the pattern only once the text has
// proved long or repetitive enough to repay it.
#include <atomic>
#include <pawl/detail/byte_list.hpp>
#include <pawl/find.hpp>

#include "kmp/compiled_pattern.hpp"
#include "kmp/kernels.hpp"

namespace pawl {
namespace detail {

std::size_t find_compiled(std::string_view text, std::string_view pattern, std::size_t from) {
  const CompiledPattern compiled(pattern, Case::sensitive);
  return compiled.kernels->find(compiled, text, from);
}

std::size_t rfind_compiled(std::string_view text, std::string_view pattern) {
  const CompiledPattern compiled(pattern, Case::sensitive);
  return compiled.kernels->rfind(compiled, text);
}

std::size_t count_compiled(std::string_view text, std::string_view pattern, Overlap overlap) {
  const CompiledPattern compiled(pattern, Case::sensitive);
  return compiled.kernels->count(compiled, text, overlap);
}

}  // namespace detail

namespace {

// Wraps around for an empty pattern, so one comparison covers both unusual sizes.
bool is_ordinary(std::string_view pattern) { return pattern.size() - 1 < detail::max_pattern_size; }

std::size_t find_unusual(std::string_view text, std::string_view pattern, std::size_t from);

// The back end's kernel from the first call on. The guard of a local static would add a quarter to
// the time of a short search.
constinit std::atomic<decltype(detail::KmpKernels::find_once)> find_kernel = find_unusual;

/// Takes the first call, and patterns that are empty or too long.
std::size_t find_unusual(std::string_view text, std::string_view pattern, std::size_t from) {
  detail::check_pattern_size(pattern.size());
  if (pattern.empty()) return from <= text.size() ? from : npos;
  find_kernel.store(detail::kmp_kernels().find_once, std::memory_order_relaxed);
  return detail::kmp_kernels().find_once(text, pattern, from);
}

}  // namespace

std::size_t find(Bytes text, Bytes pattern, std::size_t from) {
  const auto kernel = find_kernel.load(std::memory_order_relaxed);
  return (is_ordinary(pattern.view()) ? kernel : find_unusual)(text.view(), pattern.view(), from);
}

std::size_t rfind(Bytes text, Bytes pattern) {
  if (is_ordinary(pattern.view())) [[likely]] {
    return detail::kmp_kernels().rfind_once(text.view(), pattern.view());
  }
  detail::check_pattern_size(pattern.view().size());
  return text.view().size();
}

std::size_t count(Bytes text, Bytes pattern, Overlap overlap) {
  if (is_ordinary(pattern.view())) [[likely]] {
    return detail::kmp_kernels().count_once(text.view(), pattern.view(), overlap);
  }
  detail::check_pattern_size(pattern.view().size());
  return text.view().size() + 1;
}

}  // namespace pawl
