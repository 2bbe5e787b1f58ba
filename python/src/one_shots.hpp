// Searches for a pattern that is not compiled.
#pragma once

#include <cstddef>
#include <cstdint>

#include "values.hpp"

namespace pawl::python {

enum class Which : std::uint8_t { first, last };

/// The offset of that occurrence, or npos.
std::size_t find_once(Which which, nb::handle text, nb::handle pattern, nb::handle start,
                      nb::handle end);

inline constexpr const char* find_doc = "The offset of the first occurrence, or -1.";
inline constexpr const char* rfind_doc = "The offset of the last occurrence, or -1.";
inline constexpr const char* contains_doc = "Whether there is an occurrence.";
inline constexpr const char* count_doc =
    "How many occurrences there are, by default overlapping ones too.";

}  // namespace pawl::python
