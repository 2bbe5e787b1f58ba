// Runs every kind of search beside its naive definition. The tests and the fuzzers share these.
// Each function returns the name of the first thing that differs, or "".
#pragma once

#include <cstddef>
#include <pawl/pawl.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/naive.hpp"

namespace differences {

/// The sizes of the chunks, used over and over until the text ends. At least one is not 0.
using Chunking = std::vector<std::size_t>;

std::string of_pattern(std::string_view text, std::string_view pattern,
                       pawl::Case letter_case = pawl::Case::sensitive);

std::string of_set(std::string_view text, const naive::Words& words,
                   pawl::Case letter_case = pawl::Case::sensitive);

/// Streams and filters. With `every_chunk`, what they have passed on is checked after each chunk,
/// which shows that they hold neither too much nor too little, and takes quadratic time.
std::string of_streams(std::string_view text, const naive::Words& words, pawl::Case letter_case,
                       const Chunking& chunking, bool every_chunk);

template <class Range>
auto collect(const Range& range) {
  return std::vector(range.begin(), range.end());
}

}  // namespace differences
