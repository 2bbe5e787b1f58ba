#include "kmp/compiled_pattern.hpp"

#include <algorithm>
#include <cstring>
#include <pawl/detail/byte_list.hpp>
#include <span>

#include "base/ascii.hpp"
#include "base/work.hpp"
#include "kmp/kernels.hpp"

namespace pawl::detail {
namespace {

/// Fills in Knuth's table (detail/kmp.hpp), which starts as zeros, in one pass. With no border
/// under way, an entry is 0 unless its byte is the pattern's first, so memchr finds the next to
/// write.
void fill_knuth_table(std::span<const std::uint8_t> pattern, std::int32_t* table) {
  table[0] = -1;
  std::int32_t border = 0;
  for (std::size_t j = 1; j < pattern.size(); ++j, ++border) {
    count_work();
    if (border == 0) {
      const void* const next = std::memchr(&pattern[j], pattern[0], pattern.size() - j);
      if (next == nullptr) break;
      j = static_cast<std::size_t>(static_cast<const std::uint8_t*>(next) - pattern.data());
    }
    const auto continues = [&] { return pattern[static_cast<std::size_t>(border)] == pattern[j]; };
    table[j] = continues() ? table[border] : border;
    for (; border >= 0 && !continues(); border = table[border]) count_work();
  }
  table[pattern.size()] = border;
}

/// A word at a time, which compilers do not manage for baseline x86-64.
void reverse(std::span<std::uint8_t> bytes) {
  std::array<std::uint64_t, 2> ends{};
  for (; bytes.size() >= sizeof ends; bytes = bytes.subspan(8, bytes.size() - sizeof ends)) {
    std::uint8_t* const last = bytes.last(8).data();
    std::memcpy(&ends[0], bytes.data(), 8);
    std::memcpy(&ends[1], last, 8);
    ends = {reverse_bytes(ends[1]), reverse_bytes(ends[0])};
    std::memcpy(bytes.data(), &ends[0], 8);
    std::memcpy(last, &ends[1], 8);
  }
  std::reverse(bytes.begin(), bytes.end());
}

}  // namespace

CompiledPattern::CompiledPattern(std::string_view pattern, Case letter_case)
    : size(pattern.size()) {
  check_pattern_size(size);
  if (size == 0) return;
  // One allocation holds both tables and the padded bytes.
  const std::size_t table_size = size + 1;
  storage_.resize(2 * table_size + (size + 2 * padding) / sizeof(std::int32_t) + 1);
  std::int32_t* const tables = storage_.data();
  const std::span own(reinterpret_cast<std::uint8_t*>(tables + 2 * table_size) + padding, size);
  bytes_ = own.data();

  std::copy_n(bytes_of(pattern), size, own.begin());
  const bool fold = letter_case == Case::ascii_insensitive &&
                    std::any_of(own.begin(), own.end(), is_ascii_letter);
  if (fold) std::transform(own.begin(), own.end(), own.begin(), ascii_lower);
  kernels = fold ? &kmp_kernels().folded : &kmp_kernels().exact;
  reverse(own);
  fill_knuth_table(own, tables + table_size);
  reverse(own);
  fill_knuth_table(own, tables);

  forward = {tables, rarest_positions(bytes(), size)};
  backward = {tables + table_size, forward.first_probes};
  for (std::uint32_t& probe : backward.first_probes)
    probe = static_cast<std::uint32_t>(size - 1 - probe);
  for (const std::uint8_t byte : own) holds[byte] = true;
  grams = GramFilter(bytes(), size, fold);
}

}  // namespace pawl::detail
