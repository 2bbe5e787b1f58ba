// The fields that go in front of a result.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "output/colors.hpp"
#include "output/output.hpp"
#include "output/print_settings.hpp"

namespace pawl::cli {

inline void write_separator(Output& output, char separator, const Colors& colors) {
  if (colors.separator.empty()) return output.write(separator);
  output.write({&separator, 1}, colors.separator);
}

/// "NAME:", or with -Z the name and a NUL.
inline void write_name_field(Output& output, std::string_view name, char separator,
                             const PrintSettings& settings, const Colors& colors) {
  output.write(name, colors.file_name);
  if (settings.null_after_name) return output.write('\0');
  write_separator(output, separator, colors);
}

inline std::size_t count_digits(std::uint64_t number) {
  std::size_t digits = 1;
  for (; number >= 10; number /= 10) ++digits;
  return digits;
}

/// "NUMBER:", with spaces in front up to `width`.
inline void write_number_field(Output& output, std::uint64_t number, const Color& color,
                               char separator, const Colors& colors, std::size_t width = 0) {
  if (!color.empty()) output.write(color.on);
  if (width > 0) {
    for (std::size_t used = count_digits(number); used < width; ++used) output.write(' ');
  }
  output.write_number(number);
  if (!color.empty()) output.write(color.off);
  write_separator(output, separator, colors);
}

}  // namespace pawl::cli
