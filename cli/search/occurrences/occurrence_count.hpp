// Counts overlapping occurrences without visiting them, so the time does not grow with their
// number.
#pragma once

#include <cstdint>

#include "input/text_input.hpp"
#include "output/progress.hpp"
#include "search/matcher.hpp"

namespace pawl::cli {

/// The occurrences that start in `range`, which is the whole if `text` is decoded. If the matcher
/// needs context(), only the sum over ranges that make up the whole is exact.
std::uint64_t count_occurrences(const Matcher& matcher, TextInput& text, const ByteRange& range,
                                Progress& progress);

}  // namespace pawl::cli
