// The kernels for a pattern that is not compiled. Part of kernels.cpp.

using tuning::compile_cost;

/// Its budget is what compiling would cost, so neither choice can be more than twice the better
/// one's cost.
template <bool Backward>
HWY_INLINE NaiveSearch<false, Backward> naive_before_compiling(std::string_view text,
                                                               std::string_view pattern) {
  return {{text, pattern}, compile_cost + tuning::compile_cost_per_byte * pattern.size()};
}

HWY_NOINLINE std::size_t find_on_budget(std::string_view text, std::string_view pattern,
                                        std::size_t from) {
  auto naive = naive_before_compiling<false>(text, pattern);
  if (naive.advance(from)) return from;
  return naive.is_whole(from) ? find_compiled(text, pattern, from) : npos;
}

std::size_t find_once(std::string_view text, std::string_view pattern, std::size_t from) {
  if (text.size() < pattern.size()) return npos;
  if constexpr (!is_scalar) {
    if (pattern.size() <= short_pattern && (text.size() | from) < compile_cost / 4) {
      return find_short(text, pattern, from);
    }
  }
  return find_on_budget(text, pattern, from);
}

std::size_t rfind_once(std::string_view text, std::string_view pattern) {
  if (text.size() < pattern.size()) return npos;
  auto naive = naive_before_compiling<true>(text, pattern);
  std::size_t from_end = 0;
  if (naive.advance(from_end)) return text.size() - from_end - pattern.size();
  return naive.is_whole(from_end) ? rfind_compiled(text.substr(0, text.size() - from_end), pattern)
                                  : npos;
}

std::size_t count_once(std::string_view text, std::string_view pattern, Overlap overlap) {
  if (text.size() < pattern.size()) return 0;
  auto naive = naive_before_compiling<false>(text, pattern);
  std::size_t total = 0;
  std::size_t window = 0;
  while (naive.advance(window)) {
    ++total;
    window += overlap == Overlap::yes ? 1 : pattern.size();
  }
  return total +
         (naive.is_whole(window) ? count_compiled(text.substr(window), pattern, overlap) : 0);
}
