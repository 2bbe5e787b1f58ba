// Runs a property on seeded random inputs. PAWL_ROUNDS sets how many, and PAWL_SEED the first seed.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <pawl/match.hpp>
#include <string>

#include "support/inputs.hpp"

/// `difference(random, letter_case)` returns "" when the property holds.
template <class Difference>
void check_property(Difference difference) {
  const auto setting = [](const char* name, const char* fallback) {
    const char* const value = std::getenv(name);
    return std::stoull(value != nullptr ? value : fallback);
  };
  const std::uint64_t first = setting("PAWL_SEED", "0");
  const std::uint64_t end = first + setting("PAWL_ROUNDS", "2000");
  for (std::uint64_t seed = first; seed < end; ++seed) {
    inputs::Random random(seed);
    const auto letter_case = seed % 3 == 0 ? pawl::Case::ascii_insensitive : pawl::Case::sensitive;
    ASSERT_EQ(difference(random, letter_case), "") << "with PAWL_SEED=" << seed;
  }
}
