// Reads gzip, zstd and xz.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "input/source.hpp"

namespace pawl::cli {

/// "gzip", "zstd" or "xz", by the magic bytes at the start of `head`.
std::optional<std::string_view> compression_of(std::string_view head);

/// True if more bytes could change compression_of's answer.
bool compression_is_open(std::string_view head);

/// The contents of every member of `archive`, in order. Reading throws if it is cut or corrupt,
/// once all that came before the damage has been handed out.
std::unique_ptr<Source> decompress(std::unique_ptr<Lookahead> archive);

}  // namespace pawl::cli
