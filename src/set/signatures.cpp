#include "set/signatures.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "base/memory.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "set/hit_queue.hpp"

namespace pawl::detail {
namespace {

/// Within 0.1, from a float's own bits. std::log2 would have every program load the maths library.
double rough_log2(double value) {
  return std::bit_cast<std::int32_t>(static_cast<float>(value)) / double{1 << 23} - 127;
}

constexpr char fixed = '\xff';

/// How much each byte value tells, in bits. The text is taken to be like the signatures, but with
/// more of the 00 and ff that pad binary files.
std::array<double, 256> information_of(const MaskedList& signatures) {
  std::array<double, 256> counts;
  counts.fill(1);
  const std::string_view values = signatures.values.bytes();
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (signatures.masks.bytes()[at] == fixed) ++counts[bytes_of(values)[at]];
  }
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  counts[0x00] = std::max(counts[0x00], total / 2);
  counts[0xff] = std::max(counts[0xff], total / 4);
  for (double& count : counts) count = 0.1 + rough_log2(total / count);
  return counts;
}

/// The fixed bytes that are likely to be rarest, as their offset and size. The size is 0 if there
/// are none. Only a few sizes are used, since each further one costs the verifier a hop.
std::pair<std::size_t, std::size_t> best_anchor(std::string_view values, std::string_view masks,
                                                const std::array<double, 256>& information) {
  if (masks.find_first_not_of(fixed) == npos) return {0, masks.size()};
  std::pair<std::size_t, std::size_t> best = {0, 0};
  double most = 0;
  for (std::size_t start = 0; start < masks.size(); ++start) {
    double bits = 0;
    for (std::size_t size = 1;
         size <= 16 && start + size <= masks.size() && masks[start + size - 1] == fixed; ++size) {
      bits += information[bytes_of(values)[start + size - 1]];
      if (bits <= most || (size > 4 && size != 6 && size != 8 && size != 16)) continue;
      best = {start, size};
      most = bits;
    }
  }
  return best;
}

bool starts_before(const Hit& a, const Hit& b) noexcept {
  if (a.start != b.start) return a.start < b.start;
  return a.length != b.length ? a.length > b.length : a.pattern < b.pattern;
}

}  // namespace

Signatures::Signatures(MaskedList signatures, Compile compile)
    : signatures_(std::move(signatures)) {
  std::map<std::pair<std::string_view, std::string_view>, std::uint32_t> distinct;
  std::map<std::string, std::vector<Use>> by_anchor;
  const std::array<double, 256> information = information_of(signatures_);
  for (std::uint32_t i = 0; i < signatures_.values.size(); ++i) {
    const std::string_view values = signatures_.values[i];
    const std::string_view masks = signatures_.masks[i];
    const std::uint32_t first = distinct.try_emplace({values, masks}, i).first->second;
    if (first != i) {
      duplicates.emplace_back(i, first);
      continue;
    }
    auto [offset, size] = best_anchor(values, masks, information);
    if (size == 0) offset = masks.find_first_not_of('\0');
    const Use use = {i, static_cast<std::uint32_t>(offset)};
    if (size != 0) by_anchor[std::string(values.substr(offset, size))].push_back(use);
    // With no fixed byte, each of the 16 that fit a half-fixed one is an anchor.
    for (int byte = 0; size == 0 && byte < 256; ++byte) {
      const auto own = static_cast<char>(byte);
      if ((own & masks[offset]) == values[offset]) by_anchor[std::string(1, own)].push_back(use);
    }
    longest = std::max(longest, values.size());
    longest_head_ = std::max(longest_head_, offset + std::max<std::size_t>(size, 1));
  }
  for (const auto& [anchor, uses] : by_anchor) {
    anchors_.push_back(anchor);
    uses_.insert(uses_.end(), uses.begin(), uses.end());
    ends_.push_back(static_cast<std::uint32_t>(uses_.size()));
  }
  anchors_.pad();
  matcher_ = compile(anchors_);
}

bool Signatures::scan(const Window& window, Report report, Progress& progress, Lookahead& ahead,
                      Sink sink) const {
  return sink.visit([&](auto& take) { return search(window, report, progress, ahead, take); });
}

/// `text` starts where the signature would, and is at least as long.
inline bool Signatures::matches(std::uint32_t signature, std::string_view text) const noexcept {
  const std::string_view values = signatures_.values[signature];
  const std::uint8_t* const masks = bytes_of(signatures_.masks[signature]);
  std::size_t at = 0;
  for (; at < values.size() && at + 8 <= text.size(); at += 8) {
    count_work();
    const std::uint64_t differ =
        (load_word(bytes_of(text) + at) & load_word(masks + at)) ^ load_word(bytes_of(values) + at);
    if ((differ & low_bits(8 * (values.size() - at))) != 0) return false;
  }
  for (; at < values.size(); ++at) {
    if ((bytes_of(text)[at] & masks[at]) != bytes_of(values)[at]) return false;
  }
  return true;
}

/// Queues the next matches in order, and sets `ahead.end` to the window's end if they are the last.
/// Anchors come by their ends, so each bounds where later matches can lie.
void Signatures::gather(const Window& window, Report report, const Progress& progress,
                        Lookahead& ahead) const {
  const bool by_start = report == Report::leftmost;
  // Batches start small and grow, so a search that stops early has paid for little more.
  const std::uint32_t wanted = progress.may_stop
                                   ? std::clamp(4 * ahead.blocks, 1U, Lookahead::capacity)
                                   : Lookahead::capacity;
  ahead.clear();
  ahead.blocks = wanted;
  ahead.first_dropped = no_offset;
  // Moves `ready` past the matches that come before any whose anchor ends at or after `end`.
  const auto has_enough = [&](std::uint64_t end) {
    for (; ahead.ready < ahead.count; ++ahead.ready) {
      const Hit& hit = ahead.hits[ahead.ready];
      if ((by_start ? hit.start + longest_head_ : hit.end()) >= end) break;
    }
    return ahead.ready >= wanted;
  };
  const auto on_anchor = [&](const Match& anchor) {
    if (has_enough(anchor.offset + anchor.length)) return false;
    for (std::size_t i = anchor.pattern == 0 ? 0 : ends_[anchor.pattern - 1];
         i < ends_[anchor.pattern]; ++i) {
      const auto [signature, offset] = uses_[i];
      const auto length = static_cast<std::uint32_t>(signatures_.values[signature].size());
      const Hit hit = {anchor.offset - offset, length, signature};
      if (anchor.offset < progress.from + offset || hit.end() > window.end()) continue;
      if (!by_start && !(progress.done < EndOrder::of(hit))) continue;
      if (length != anchor.length || anchor.length == 1) {
        if (!matches(signature, window.bytes.substr(window.index(hit.start)))) continue;
      }
      by_start ? insert_hit(ahead, hit, starts_before) : insert_hit(ahead, hit, ends_before);
    }
    return true;
  };

  const OnMatch callback = OnMatch::to(on_anchor);
  Progress inner;
  inner.skip_to(progress.from);
  Window part = window;
  for (std::size_t size = progress.may_stop ? 256 : 16384, end = window.index(progress.from);;
       size *= 2) {
    end += std::min(size, window.bytes.size() - end);
    part.bytes = window.bytes.substr(0, end);
    part.more = end < window.bytes.size();
    part.padded = window.padded || end + Window::padding <= window.bytes.size();
    Lookahead unused;
    if (!matcher_->scan(part, Report::all, inner, unused, &callback)) return;
    if (!part.more) break;
    if (has_enough(part.end()) || (progress.may_stop && ahead.ready != 0)) return;
  }
  ahead.ready = ahead.count;
  if (ahead.first_dropped == no_offset) ahead.end = no_offset;
}

template <class Take>
bool Signatures::search(const Window& window, Report report, Progress& progress, Lookahead& ahead,
                        Take& take) const {
  const auto earliest_start = [this](std::uint64_t end) {
    return end - std::min<std::uint64_t>(end, longest);
  };
  // More text could complete a signature that starts here or later.
  const std::uint64_t open = window.more ? earliest_start(window.end() + 1) : no_offset;
  while (progress.from < window.end()) {
    if (ahead.next == ahead.ready) {
      if (ahead.end == no_offset) break;
      gather(window, report, progress, ahead);
      continue;
    }
    const Hit hit = ahead.hits[ahead.next++];
    if (report == Report::leftmost && hit.start >= open) break;
    if (report != Report::leftmost) progress.done = EndOrder::of(hit);
    if (hit.start < progress.from) continue;
    progress.position = hit.end();
    progress.from =
        overlaps(report) ? std::max(progress.from, earliest_start(hit.end())) : hit.end();
    if (!take(hit.match())) return false;
  }
  progress.from = std::max(progress.from, std::min(open, window.end()));
  return true;
}

std::size_t Signatures::memory_usage() const noexcept {
  return sizeof *this + signatures_.values.memory_usage() + signatures_.masks.memory_usage() +
         anchors_.memory_usage() + heap_size(uses_, ends_, duplicates) + matcher_->memory_usage();
}

}  // namespace pawl::detail
