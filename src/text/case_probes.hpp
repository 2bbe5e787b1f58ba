// The prefilter for a few patterns in any case. It tests the text as given, and folds nothing.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "base/cost_controller.hpp"
#include "text/folding.hpp"
#include "text/kernels.hpp"

namespace pawl::detail {

/// While each letter has one of its shortest spellings, each byte of an occurrence lies at a known
/// offset and has one of a few values. A probe tests one offset for those.
///
/// Longer spellings, such as the Kelvin sign for k, are rare. One key byte of each is sought
/// beside the probes, and where such a spelling is found, all windows that reach it are candidates.
struct CaseProbes {
  static constexpr std::size_t max_patterns = 16;
  static constexpr std::size_t max_offset = 28;
  /// A search goes up a level, and tests more probes, when candidates come too often.
  static constexpr std::array<std::size_t, 4> count_at_level = {2, 3, 4, 6};

  struct Probe {
    /// For several patterns, which are dealt into eight buckets: by a byte's low nibble, the
    /// buckets that allow it. The cases of most letters share that nibble.
    std::array<std::uint8_t, 16> buckets{};
    /// For one pattern: the bits that all its spellings share here, and their value.
    std::uint8_t mask = 0;
    std::uint8_t value = 0;
    std::uint32_t offset = 0;
  };

  struct LongSpelling {
    std::string bytes;
    std::size_t key_byte;  ///< An index in them.
  };

  /// Takes folded patterns, and requires Folding::is_one_to_one. Gives nothing if the patterns are
  /// too many, their key bytes do not fit the table, or the back end has no byte shuffle.
  static std::optional<CaseProbes> choose(const ByteList& patterns, const Folding& folding);

  /// Whether the byte at `at`, if there is one, is the key byte of a long spelling.
  [[nodiscard]] bool has_long_spelling(std::string_view text, std::size_t at) const noexcept {
    if (at >= text.size() || static_cast<char>(key_bytes[text[at] & 15]) != text[at]) return false;
    return std::ranges::any_of(long_spellings, [&](const LongSpelling& spelling) {
      return at >= spelling.key_byte &&
             text.substr(at - spelling.key_byte).starts_with(spelling.bytes);
    });
  }

  std::array<Probe, count_at_level.back()> probes;  ///< The most telling first.
  std::array<std::uint8_t, 16> key_bytes{};         ///< Each at the index of its low nibble.
  std::vector<LongSpelling> long_spellings;
  /// The furthest offset of a probe, or of the key byte of a letter that could displace a probe.
  std::size_t reach = 0;
  std::array<ProbeKernel, count_at_level.size()> kernel_at_level{};
  std::size_t first_level = 0;
  std::size_t last_level = 0;  ///< Higher ones keep few more candidates away.
  bool single = false;
};

/// The candidates of one text, in order.
class CaseCandidates {
 public:
  CaseCandidates(const CaseProbes& probes, std::string_view text) noexcept
      : probes_(probes), text_(text), level_(probes.first_level) {}

  /// The first candidate at or after `from`, which must not fall, or else the size of the text.
  std::size_t next(std::size_t from) noexcept;

  /// Tells that the last candidate was a match, which more probes would not have kept away.
  void confirm() noexcept { controller_.credit(tuning::false_candidate_cost); }

 private:
  void probe(std::size_t from) noexcept;

  const CaseProbes& probes_;
  std::string_view text_;
  std::size_t probed_to_ = 0;  // `candidates_` has a bit for each position of the block before.
  std::uint64_t candidates_ = 0;
  std::size_t all_to_ = 0;    // Past that block, every position before this is a candidate.
  std::size_t keyed_to_ = 0;  // The key bytes before this are dealt with.
  std::size_t level_;
  CostController controller_;  // Whether this level pays, against the next.
};

}  // namespace pawl::detail
