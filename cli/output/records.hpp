// Formats occurrences, one to a line: as OFFSET:MATCH, or as JSON.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "output/colors.hpp"
#include "output/heading.hpp"
#include "output/print_settings.hpp"
#include "system/buffer.hpp"

namespace pawl::cli {

struct Record {
  std::uint64_t line;
  std::uint64_t offset;  ///< In the file, as is `length`.
  std::size_t length;
  std::size_t pattern;
  std::string_view before;
  std::string_view match;
  std::string_view after;
};

/// For one input. All that is the same in each of its records is put together once.
class RecordFormat {
 public:
  RecordFormat(const PrintSettings& settings, const Colors& colors, const Heading& heading);

  void append(Buffer& out, const Record& record) const;

 private:
  char* put_plain(char* out, const Record& record) const;
  char* put_object(char* out, const Record& record) const;
  char* put_member(char* out, std::string_view name, std::string_view bytes) const;

  bool json_;
  bool hex_;
  bool has_context_;
  bool has_line_;
  const Color& match_color_;
  std::string name_;
  std::string before_line_;
  std::string after_line_;
  std::string before_offset_;
  std::string after_offset_;
  std::size_t fixed_size_;  // The most that a record takes, its text aside.
};

/// One line of --tally, about the pattern at `index`.
std::string tally_record(const PrintSettings& settings, std::size_t index, std::string_view pattern,
                         std::uint64_t count);

}  // namespace pawl::cli
