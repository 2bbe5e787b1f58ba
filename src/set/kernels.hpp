// The SIMD code for sets, as the rest of the library sees it.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "set/byte_matcher.hpp"

namespace pawl::detail {

struct Dfa;
struct Finder;
struct Stretch;

using FindKernel = void (*)(const Finder&, const Window&, Stretch&);

struct SetKernels {
  bool has_shuffle;
  /// See Finder::find. By whether the set ignores case, and whether it seeks whole words.
  std::array<std::array<FindKernel, 2>, 2> find;
  /// Fills in the states of a stretch of text, given the node before it.
  void (*step)(const Dfa&, std::uint32_t from, std::string_view stretch, Lookahead::States&);
};

const SetKernels& set_kernels() noexcept;

}  // namespace pawl::detail
