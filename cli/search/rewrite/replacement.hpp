// What is written in place of an occurrence.
#pragma once

#include <string>

namespace pawl::cli {

struct Replacement {
  std::string text;
  bool is_bytes = false;  ///< If not, it takes on each file's encoding and line ends.
};

}  // namespace pawl::cli
