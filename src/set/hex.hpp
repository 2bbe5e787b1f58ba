// Reads signatures such as "48 8b ?? 4?".
#pragma once

#include <pawl/detail/byte_list.hpp>

namespace pawl::detail {

/// A byte of text matches if `byte & mask == value`. Both lists are padded.
struct MaskedList {
  ByteList values;
  ByteList masks;
};

/// Throws std::invalid_argument, naming the signature and the fault.
MaskedList parse_signatures(const ByteList& hex);

}  // namespace pawl::detail
