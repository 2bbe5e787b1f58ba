#include "set/prefix_index.hpp"

#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "base/memory.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "unicode/utf8.hpp"

namespace pawl::detail {

PrefixIndex::PrefixIndex(const ByteList& patterns, bool fold)
    : patterns_(patterns), fold_(fold), entries_(patterns.size()) {
  for (std::uint32_t i = 0; i < entries_.size(); ++i) entries_[i] = {head_of(patterns[i]), i};
  std::ranges::sort(entries_, [this](const Entry& a, const Entry& b) {
    if (a.head != b.head) return a.head < b.head;
    return compare(patterns_[a.pattern], patterns_[b.pattern]) < 0;
  });
}

/// Orders as the bytes do. Missing ones count as zeros.
std::uint64_t PrefixIndex::head_of(std::string_view bytes) const noexcept {
  std::array<std::uint8_t, 8> first{};
  std::copy_n(bytes_of(bytes), std::min(bytes.size(), first.size()), first.begin());
  const std::uint64_t word = load_word(first.data());
  return reverse_bytes(fold_ ? ascii_lower_word(word) : word);
}

int PrefixIndex::compare(std::string_view a, std::string_view b) const noexcept {
  if (!fold_) return a.compare(b);
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    const int difference = ascii_lower(bytes_of(a)[i]) - ascii_lower(bytes_of(b)[i]);
    if (difference != 0) return difference;
  }
  return a.size() < b.size() ? -1 : a.size() > b.size() ? 1 : 0;
}

bool PrefixIndex::has_prefix(std::string_view bytes, bool or_equal,
                             bool at_character) const noexcept {
  count_work();
  const std::uint64_t head = head_of(bytes);
  auto next = std::ranges::partition_point(entries_, [&](const Entry& entry) {
    if (entry.head != head) return entry.head < head;
    return compare(patterns_[entry.pattern], bytes) < (or_equal ? 0 : 1);
  });
  const auto splits_character = [&](const Entry& entry) {
    const std::string_view pattern = patterns_[entry.pattern];
    return pattern.size() > bytes.size() && unicode::is_continuation(pattern[bytes.size()]) &&
           compare(pattern.substr(0, bytes.size()), bytes) == 0;
  };
  if (at_character && next != entries_.end() && splits_character(*next))
    next = std::partition_point(next, entries_.end(), splits_character);
  if (next == entries_.end()) return false;
  if (((next->head ^ head) & reverse_bytes(low_bits(8 * bytes.size()))) != 0) return false;
  return compare(patterns_[next->pattern].substr(0, bytes.size()), bytes) == 0;
}

std::size_t PrefixIndex::memory_usage() const noexcept { return heap_size(entries_); }

}  // namespace pawl::detail
