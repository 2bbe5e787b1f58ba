// The kernels for a pattern that is not compiled. Part of kernels.cpp.

constexpr std::size_t compile_cost = 16384;
constexpr std::size_t compile_cost_per_byte = 256;

/// Its budget is what compiling would cost, so neither choice can be more than twice too dear.
template <bool Backward>
HWY_INLINE Trial<false, Backward> trial_before_compiling(std::string_view text,
                                                         std::string_view pattern) {
  return {{text, pattern}, compile_cost + compile_cost_per_byte * pattern.size()};
}

HWY_NOINLINE std::size_t find_on_budget(std::string_view text, std::string_view pattern,
                                        std::size_t from) {
  auto trial = trial_before_compiling<false>(text, pattern);
  if (trial.advance(from)) return from;
  return trial.is_whole(from) ? find_compiled(text, pattern, from) : npos;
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
  auto trial = trial_before_compiling<true>(text, pattern);
  std::size_t from_end = 0;
  if (trial.advance(from_end)) return text.size() - from_end - pattern.size();
  return trial.is_whole(from_end) ? rfind_compiled(text.substr(0, text.size() - from_end), pattern)
                                  : npos;
}

std::size_t count_once(std::string_view text, std::string_view pattern, Overlap overlap) {
  if (text.size() < pattern.size()) return 0;
  auto trial = trial_before_compiling<false>(text, pattern);
  std::size_t total = 0;
  std::size_t window = 0;
  while (trial.advance(window)) {
    ++total;
    window += overlap == Overlap::yes ? 1 : pattern.size();
  }
  return total +
         (trial.is_whole(window) ? count_compiled(text.substr(window), pattern, overlap) : 0);
}
