// The one table of options, from which the parser, --help, the man page and completions all come.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "options/options.hpp"

namespace pawl::cli {

/// The modes in which an option has a meaning, one bit for each.
using Modes = std::uint8_t;

constexpr Modes bit(Mode mode) { return static_cast<Modes>(1U << static_cast<unsigned>(mode)); }

struct Option {
  char letter = '\0';
  std::string_view name = {};
  /// What the help calls the option's value. Empty if it takes none.
  std::string_view value = {};
  Modes modes = 0;
  /// Empty for an option that is accepted but not advertised.
  std::string_view help = {};
  /// `value` is null if none was given.
  void (*apply)(Options& options, const char* value) = nullptr;
  /// The values to complete, separated by spaces.
  std::string_view choices = {};
  std::string_view alias = {};
  bool value_is_optional = false;
  /// Whether GNU grep lacks the option. If so, it cannot take an abbreviation from one of grep's.
  bool extension = false;

  /// "--name", or "-x" if there is no name.
  [[nodiscard]] std::string spelling() const {
    return name.empty() ? std::string{'-', letter} : "--" + std::string(name);
  }
};

struct Topic {
  std::string_view title;
  std::span<const Option> options;
};

std::span<const Topic> topics();

}  // namespace pawl::cli
