// The effects that the table of options is made of. A bad value throws.
#pragma once

#include <cstdint>
#include <string>

#include "options/options.hpp"

namespace pawl::cli {

inline void ignore(Options&, const char*) {}

template <auto Member, auto Value>
void set(Options& options, const char*) {
  options.*Member = Value;
}

template <auto Member>
void store(Options& options, const char* value) {
  options.*Member = value;
}

template <PatternSource::Kind Kind>
void add_pattern(Options& options, const char* value) {
  options.patterns.push_back({Kind, value});
}

template <char Letter>
void refuse_regex(Options&, const char*) {
  throw std::runtime_error(std::string{'-', Letter} +
                           " asks for regular expressions, but pawl searches for fixed strings");
}

std::uint64_t parse_context(const char* value);

template <auto Member>
void set_context(Options& options, const char* value) {
  options.*Member = parse_context(value);
}

void set_max_count(Options& options, const char* value);
void set_threads(Options& options, const char* value);
void set_color(Options& options, const char* value);
void set_directories(Options& options, const char* value);
void set_devices(Options& options, const char* value);
void set_binary_files(Options& options, const char* value);
void set_normalization(Options& options, const char* value);
void add_hex_replacement(Options& options, const char* value);

/// The CHARS of `option`, with their escapes read.
std::string parse_characters(const char* option, const char* value);

void set_encoding(Options& options, const char* name);
void exclude_directory(Options& options, const char* glob);
void exclude_from(Options& options, const char* path);

}  // namespace pawl::cli
