#include "set/set_filter.hpp"

#include <algorithm>

#include "simd/kernels.hpp"

namespace pawl::detail {

SetFilter::SetFilter(const ByteList& patterns, bool ignore_case)
    : kernels(active_kernels().sets),
      fold(ignore_case),
      starts(patterns, fold),
      hops(patterns, fold) {
  const std::vector<Band> bands = plan_bands(patterns, kernels->has_shuffle);
  if (!bands.empty()) shortest = bands.front().shortest;
  for (const Band& band : bands) {
    cost += band.cost;
    reach = std::max(reach, band.stride == 0 ? nibbles.emplace_back(patterns, band, fold).reach()
                                             : samplers.emplace_back(patterns, band, fold).reach());
  }
}

}  // namespace pawl::detail
