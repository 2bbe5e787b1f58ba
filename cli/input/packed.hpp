// Compressed files and archives, whose bytes are not their text.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "input/input.hpp"
#include "input/source.hpp"
#include "input/text_input.hpp"

namespace pawl::cli {

/// The compression or compressing archive that `source`, the bytes of `input`, starts with, unless
/// `format` undoes it.
std::optional<std::string_view> packing_of(Lookahead& source, const Input& input,
                                           const InputFormat& format);

enum class Parts {
  all,
  hidden,  ///< Those that are still packed once the file's outer compression is undone.
};

/// Whether some text that is packed in `input` passes `test`. Throws std::runtime_error if none
/// does and some part cannot be read. Moves the descriptor's position.
bool any_packed_text(const Input& input, InputFormat format, Parts parts,
                     const std::function<bool(TextInput&)>& test);

}  // namespace pawl::cli
