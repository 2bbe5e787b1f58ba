// Hex signatures with wildcards. Each one's rarest run of fixed bytes, its anchor, is sought as an
// ordinary pattern. Where an anchor occurs, its signatures are compared under their masks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <pawl/detail/byte_list.hpp>
#include <vector>

#include "set/byte_matcher.hpp"
#include "set/hex.hpp"

namespace pawl::detail {

class Signatures final : public ByteMatcher {
 public:
  /// Compiles the anchors, which outlive the result.
  using Compile = std::unique_ptr<const ByteMatcher> (*)(const ByteList& anchors);

  /// Requires that each signature has a fixed digit.
  Signatures(MaskedList signatures, Compile compile);

  bool scan(const Window& window, Report report, Progress& progress, Lookahead& ahead,
            Sink sink) const override;
  [[nodiscard]] std::size_t memory_usage() const noexcept override;

 private:
  /// A signature that holds an anchor.
  struct Use {
    std::uint32_t signature;
    std::uint32_t offset;  ///< Of the anchor in it.
  };

  template <class Take>
  bool search(const Window& window, Report report, Progress& progress, Lookahead& ahead,
              Take& take) const;
  void gather(const Window& window, Report report, const Progress& progress,
              Lookahead& ahead) const;
  [[nodiscard]] bool matches(std::uint32_t signature, std::string_view text) const noexcept;

  MaskedList signatures_;
  ByteList anchors_;
  std::vector<Use> uses_;            // By anchor.
  std::vector<std::uint32_t> ends_;  // Of each anchor's uses.
  std::size_t longest_head_ = 0;     // From a signature's start to its anchor's end.
  std::unique_ptr<const ByteMatcher> matcher_;
};

}  // namespace pawl::detail
