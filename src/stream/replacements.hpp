// The rule that Replacer and replace share for a list of replacements.
#pragma once

#include <pawl/detail/byte_list.hpp>
#include <stdexcept>
#include <string>

#include "engine/engine.hpp"

namespace pawl::detail {

inline void require_one_each(const ByteList& replacements, const Engine& engine) {
  if (replacements.size() == engine.size()) return;
  throw std::invalid_argument("pawl: " + std::to_string(replacements.size()) +
                              " replacements for " + std::to_string(engine.size()) + " patterns");
}

}  // namespace pawl::detail
