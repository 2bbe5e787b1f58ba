// Reads compressed data.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "input/signature.hpp"
#include "input/source.hpp"

namespace pawl::cli {

/// How many times data may have been compressed over. A file can be made that unpacks to itself.
inline constexpr int max_compression_layers = 4;

/// How plain bytes after the last compressed member are given: with the rest, or after resume().
enum class Trailer { joined, apart };

/// Puts a decompressor on `source` for each layer of compression that it starts with, and returns
/// whether there was one. `name` is the file's, for Brotli, which has no signature.
///
/// Reading then gives every concatenated member, and any text after the last. It throws if the data
/// is cut or corrupt, once all that came before the damage has been handed out.
bool decompress(std::unique_ptr<Lookahead>& source, std::string_view name,
                Trailer trailer = Trailer::joined);

/// As compression_of(head), but also knows Brotli.
std::optional<std::string_view> compression_of(std::string_view head, std::string_view name);

/// Whether decompress() has to try the data to tell if it is compressed.
bool is_named_as_brotli(std::string_view name);

}  // namespace pawl::cli
