// Tries a decoder on the first block of a file, to tell a format whose signature is weak.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "input/codecs/codec.hpp"

namespace pawl::cli {

struct DecodingTrial {
  static constexpr std::size_t most_read = 4096;
  static constexpr std::size_t most_written = std::size_t{64} << 10;

  std::size_t consumed = 0;
  std::size_t produced = 0;
  bool ended = false;
  bool failed = false;
};

inline DecodingTrial try_decoding(Codec& codec, std::string_view head) {
  head = head.substr(0, DecodingTrial::most_read);
  std::array<char, 4096> scratch;
  DecodingTrial trial;
  codec.start_member();
  while (!trial.ended && !trial.failed && trial.produced < DecodingTrial::most_written) {
    const Codec::Step step = codec.step(head.substr(trial.consumed), scratch);
    trial.consumed += step.consumed;
    trial.produced += step.produced;
    trial.ended = step.member_ended;
    trial.failed = !step.fault.empty();
    if (step.consumed == 0 && step.produced == 0) break;
  }
  return trial;
}

}  // namespace pawl::cli
