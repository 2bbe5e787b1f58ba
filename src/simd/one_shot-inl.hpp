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

/// The first of the candidates from `start` on to match a pattern that fits one vector, or npos.
HWY_INLINE std::size_t first_match(std::string_view text, std::string_view pattern,
                                   std::size_t start, std::uint64_t candidates) {
  for (; candidates != 0; candidates &= candidates - 1) {
    count_work();
    const std::size_t window = start + first_bit(candidates);
    const Vec found = load_partial(bytes_of(text) + window, pattern.size());
    if (hn::AllTrue(tag, hn::Eq(found, load_partial(bytes_of(pattern), pattern.size()))))
      return window;
  }
  return npos;
}

/// A pattern that fits one vector costs one comparison per candidate, so a short text needs no
/// budget. Without it the search fits in registers, which is a fifth of the time of such a call.
[[maybe_unused]] HWY_NOINLINE std::size_t find_short(std::string_view text,
                                                     std::string_view pattern, std::size_t from) {
  const Windows<false, false> windows(text, pattern);
  for (; from < windows.count; from += lanes) {
    count_work();
    const std::size_t found = first_match(text, pattern, from, windows.candidates(from));
    if (found != npos) return found;
  }
  return npos;
}

/// A text that fits one vector is loaded once, and its masks are shifted instead.
[[maybe_unused]] HWY_INLINE std::size_t find_tiny(std::string_view text, std::string_view pattern) {
  const Vec bytes = load_partial(bytes_of(text), text.size());
  const auto probe = [&](std::size_t at) HWY_ATTR {
    return bits_of(tag, hn::Eq(bytes, hn::Set(tag, bytes_of(pattern)[at]))) >> at;
  };
  const std::uint64_t windows = ~std::uint64_t{0} >> (63 - (text.size() - pattern.size()));
  return first_match(text, pattern, 0,
                     windows & probe(0) & probe(pattern.size() / 2) & probe(pattern.size() - 1));
}

std::size_t find_once(std::string_view text, std::string_view pattern, std::size_t from) {
  if (text.size() < pattern.size()) return npos;
  if constexpr (has_masked_load) {
    if (text.size() <= lanes && from == 0) return find_tiny(text, pattern);
    if (pattern.size() <= lanes && text.size() <= compile_cost / 4)
      return find_short(text, pattern, from);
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
