// The vector code for sets, as the rest of the library sees it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/lookahead.hpp>
#include <string_view>

namespace pawl::detail {

struct SetFilter;

struct SetKernels {
  bool has_shuffle;
  /// See SetFilter::refill.
  std::size_t (*filter)(const SetFilter&, std::string_view text, std::size_t from, bool more,
                        std::size_t wanted, Lookahead&);
};

}  // namespace pawl::detail
