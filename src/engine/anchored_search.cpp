#include "engine/anchored_search.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/ascii.hpp"
#include "base/memory.hpp"
#include "base/paths.hpp"
#include "base/words.hpp"
#include "base/work.hpp"

namespace pawl::detail {
namespace {

bool has_nested(const ByteList& patterns) {
  std::vector<std::string> lowered;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    std::string& own = lowered.emplace_back(patterns[i]);
    for (char& byte : own) byte = static_cast<char>(ascii_lower(static_cast<std::uint8_t>(byte)));
  }
  return std::ranges::any_of(lowered, [&lowered](const std::string& outer) {
    return std::ranges::any_of(lowered, [&outer](const std::string& inner) {
      return inner.size() < outer.size() && outer.find(inner) != npos;
    });
  });
}

}  // namespace

std::unique_ptr<const AnchoredSearch> AnchoredSearch::build(const ByteList& patterns,
                                                            const Folding& folding,
                                                            const Boundaries& boundaries) {
  if (!folding.is_one_to_one() || !folding.reads_utf8() ||
      patterns.size() > CaseProbes::max_patterns) {
    return nullptr;
  }
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (patterns[i].size() > max_length) return nullptr;
  }
  if (patterns.size() == 0 || has_nested(patterns)) return nullptr;
  std::optional<CaseProbes> probes = CaseProbes::choose(patterns, folding);
  if (!probes) return nullptr;
  std::vector<Node> by_depth;
  return std::make_unique<AnchoredSearch>(
      std::move(*probes), Trie(patterns, folding.ignores_ascii_case(), {}, by_depth), folding,
      boundaries, is_ascii(patterns.bytes()));
}

AnchoredSearch::AnchoredSearch(CaseProbes probes, Trie trie, const Folding& folding,
                               Boundaries boundaries, bool is_ascii)
    : probes_(std::move(probes)),
      trie_(std::move(trie)),
      folding_(folding),
      boundaries_(std::move(boundaries)),
      folding_cost_(is_ascii ? tuning::ascii_folding_cost : tuning::other_folding_cost) {}

inline std::uint32_t AnchoredSearch::match_at(std::string_view text,
                                              std::size_t& at) const noexcept {
  Node node = root;
  while (at < text.size()) {
    count_work();
    const auto [code, size] = unicode::character_at(text, at);
    const Folding::Entry& entry = folding_.entry(code);
    const bool mapped = entry.kind == Folding::Kind::mapped;
    const std::string_view folded(mapped ? entry.bytes.data() : &text[at],
                                  mapped ? entry.size : size);
    for (const char byte : folded) {
      node = trie_.child(node, trie_.symbols[static_cast<std::uint8_t>(byte)]);
      if (node == no_node) return no_pattern;
    }
    at += size;
    if (trie_.is_leaf(node)) return trie_.pattern[node];
  }
  return no_pattern;
}

bool AnchoredSearch::run(std::string_view text, std::uint64_t base, std::size_t& at,
                         std::size_t end, Report report, CostController& controller, Sink sink,
                         std::size_t& match_end) const {
  note_path(Path::case_probes);
  CaseCandidates candidates(probes_, text);
  const bool has_words = boundaries_.has_words();
  while (at < end && !controller.has_lost()) {
    const std::size_t start = std::min(candidates.next(at), end);
    controller.credit(saving(start - at));
    at = start;
    if (start == end) break;
    match_end = at++;
    controller.charge(tuning::case_candidate_cost);
    if (has_words && (boundaries_.allows(text, start) & Boundaries::start) == 0) continue;
    const std::uint32_t pattern = match_at(text, match_end);
    controller.charge((match_end - start) * tuning::case_byte_cost);
    if (pattern == no_pattern) continue;
    if (has_words && (boundaries_.allows(text, match_end) & Boundaries::end) == 0) continue;
    // A match would cost about as much in the folded text.
    controller.credit(tuning::case_candidate_cost);
    candidates.confirm();
    if (!overlaps(report)) at = match_end;
    const Match match = {base + start, match_end - start, pattern};
    if (!sink.visit([&match](auto& take) { return take(match); })) return false;
  }
  return true;
}

std::size_t AnchoredSearch::memory_usage() const noexcept {
  return sizeof *this + heap_size(trie_.slots, trie_.depth, trie_.pattern);
}

}  // namespace pawl::detail
