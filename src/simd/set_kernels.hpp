// The vector code for sets, as the rest of the library sees it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/lookahead.hpp>
#include <string_view>

namespace pawl::detail {

struct SetFilter;
struct StepTable;

struct SetKernels {
  bool has_shuffle;
  /// See SetFilter::refill.
  std::size_t (*filter)(const SetFilter&, std::string_view text, std::size_t from, bool more,
                        std::size_t wanted, Lookahead&);
  /// See SetFilter::fill_short.
  void (*filter_short)(const SetFilter&, std::string_view text, std::size_t wanted, Lookahead&);
  /// Fills `ahead` with the state before the stretch, which is that of the node `from`, and after
  /// each of its bytes, and marks the bytes that report.
  void (*step)(const StepTable&, std::uint32_t from, std::string_view stretch, Lookahead& ahead);
};

}  // namespace pawl::detail
