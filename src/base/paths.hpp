// Lets tests force each path through the engines, and see which ones ran.
// Only an instrumented copy of the library (PAWL_INSTRUMENTED) keeps this state.
#pragma once

#include <cstdint>

namespace pawl::detail {

enum class Path : std::uint8_t {
  kmp,           ///< One pattern. If banned, one with options is compiled as a set.
  teddy,         ///< The prefilters of a set.
  qgrams,        //
  wide_qgrams,   //
  word_starts,   ///< No prefilter: every start of a word is a candidate.
  verifier,      ///< If banned, a search uses the automaton wherever it can.
  automaton,     ///< If banned, it is built only where the linear bound needs it.
  dfa,           ///< If banned, it is as if the table had been too large to build.
  prefix_index,  ///< What a stream has in place of the automaton.
  folding,
  case_probes,
  first_seed,  ///< If banned, it is as if the verifier's first hash function had collided.
  tails,       ///< The automaton reads only the text before the last bytes of some pattern.
};

using Paths = std::uint32_t;

template <class... Each>
constexpr Paths paths(Each... each) noexcept {
  return (Paths{0} | ... | (Paths{1} << static_cast<unsigned>(each)));
}

#ifdef PAWL_INSTRUMENTED
inline thread_local Paths banned_paths = 0;
inline thread_local Paths taken_paths = 0;
inline bool is_banned(Path path) noexcept { return (banned_paths & paths(path)) != 0; }
inline void note_path(Path path) noexcept { taken_paths |= paths(path); }
#else
constexpr bool is_banned(Path /*path*/) noexcept { return false; }
inline void note_path(Path /*path*/) noexcept {}
#endif

}  // namespace pawl::detail
