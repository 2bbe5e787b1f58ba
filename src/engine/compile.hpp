// Checks patterns and options, and chooses their engine.
#pragma once

#include <memory>
#include <pawl/detail/byte_list.hpp>
#include <pawl/options.hpp>
#include <string_view>

#include "engine/engine.hpp"

namespace pawl::detail {

std::shared_ptr<const Engine> compile_pattern(std::string_view pattern, const Options& options);
std::shared_ptr<const Engine> compile_set(ByteList patterns, const Options& options);
std::shared_ptr<const Engine> compile_signatures(ByteList hex);

/// Throws what compile_set would for these patterns, without compiling them. Otherwise returns
/// their size as the limit on a set counts it.
std::size_t check_patterns(const ByteList& patterns, const Options& options);

}  // namespace pawl::detail
