#include "single/compiled_pattern.hpp"

#include <algorithm>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/kmp.hpp>
#include <span>

#include "ascii.hpp"
#include "simd/kernels.hpp"
#include "work.hpp"

namespace pawl::detail {
namespace {

struct Reversed {
  std::span<const std::uint8_t> bytes;
  [[nodiscard]] std::size_t size() const { return bytes.size(); }
  std::uint8_t operator[](std::size_t index) const { return bytes[bytes.size() - 1 - index]; }
};

}  // namespace

CompiledPattern::CompiledPattern(std::string_view pattern, Case letter_case)
    : size(pattern.size()) {
  check_pattern_size(size);
  if (size == 0) return;
  padded.resize(size + 2 * padding);
  const std::span<std::uint8_t> own(padded.data() + padding, size);
  std::copy_n(bytes_of(pattern), size, own.begin());

  const bool fold = letter_case == Case::ascii_insensitive &&
                    std::any_of(own.begin(), own.end(), is_ascii_letter);
  if (fold) std::transform(own.begin(), own.end(), own.begin(), ascii_lower);
  kernels = fold ? &active_kernels().folded : &active_kernels().exact;

  const auto equal = [](std::uint8_t a, std::uint8_t b) {
    count_work();
    return a == b;
  };
  forward = {knuth_table<std::int32_t>(own, equal), rarest_positions(bytes(), size)};
  backward = {knuth_table<std::int32_t>(Reversed{own}, equal), forward.first_probes};
  for (std::uint32_t& probe : backward.first_probes)
    probe = static_cast<std::uint32_t>(size - 1 - probe);
  grams = GramFilter(bytes(), size, fold);
}

}  // namespace pawl::detail
