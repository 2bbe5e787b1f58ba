// What a printer knows of the input that results come from.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace pawl::cli {

struct Heading {
  std::string_view name;
  bool shows_name;                    ///< Whether the name goes in front of each result.
  std::optional<std::uint64_t> size;  ///< Of a regular file.
};

}  // namespace pawl::cli
