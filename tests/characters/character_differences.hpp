// As support/differences.hpp, for Unicode case and whole words.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "support/differences.hpp"
#include "support/naive_characters.hpp"

namespace differences {

inline constexpr std::array<naive::Options, 4> character_options = {{
    {pawl::Case::unicode_insensitive, pawl::Boundary::none},
    {pawl::Case::unicode_insensitive, pawl::Boundary::word},
    {pawl::Case::sensitive, pawl::Boundary::word},
    {pawl::Case::ascii_insensitive, pawl::Boundary::word},
}};

/// The set of the words, and the first of them as a Pattern.
std::string of_searches(std::string_view text, const naive::Words& words, naive::Options options);

std::string of_streams(std::string_view text, const naive::Words& words, naive::Options options,
                       const Chunking& chunking, bool every_chunk);

}  // namespace differences
