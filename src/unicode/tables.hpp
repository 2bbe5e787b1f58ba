// The facts that pawl takes from the Unicode standard.
#pragma once

#include <array>
#include <cstdint>

namespace pawl::detail::unicode {

struct Folding {
  char32_t from;
  char32_t to;
};

#include "unicode/tables.inc"

}  // namespace pawl::detail::unicode
