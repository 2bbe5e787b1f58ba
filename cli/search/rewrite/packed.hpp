// Compressed files and archives, whose bytes are not their text.
#pragma once

#include <optional>
#include <string_view>

#include "input/input.hpp"
#include "input/source.hpp"
#include "input/text_input.hpp"
#include "output/output.hpp"
#include "search/rewrite/text_rewriter.hpp"
#include "search/settings.hpp"

namespace pawl::cli {

/// The compression or compressing archive that `source`, the bytes of `input`, starts with, unless
/// `format` undoes it.
std::optional<std::string_view> packing_of(Lookahead& source, const Input& input,
                                           const InputFormat& format);

/// Names a packed file. Returns true if it holds no occurrence and so is right as it is, and false
/// if the user means its own bytes. Otherwise throws std::runtime_error. Moves the descriptor's
/// position.
bool spares_packed(const Input& input, std::string_view packing, const SearchSettings& settings,
                   const TextRewriter& rewriter, Output& output);

}  // namespace pawl::cli
