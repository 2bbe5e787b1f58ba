// The rule that Replacer and replace share for a list of replacements.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "engine/engine.hpp"

namespace pawl::detail {

inline void require_one_each(std::size_t replacements, const Engine& engine) {
  if (replacements == engine.size()) return;
  throw std::invalid_argument("pawl: " + std::to_string(replacements) + " replacements for " +
                              std::to_string(engine.size()) + " patterns");
}

}  // namespace pawl::detail
