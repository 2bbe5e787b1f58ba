#include "vectorscan.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <numeric>
#include <sstream>
#include <stdexcept>

#include "cells.hpp"

#ifdef __x86_64__
// The static library holds one runtime per instruction set; hs_scan picks the widest.
extern "C" decltype(hs_scan) avx2_hs_scan;
extern "C" decltype(hs_scan_stream) avx2_hs_scan_stream;
#else
constexpr auto avx2_hs_scan = hs_scan;
constexpr auto avx2_hs_scan_stream = hs_scan_stream;
#endif

namespace {

void check(hs_error_t status) {
  if (status != HS_SUCCESS) throw std::runtime_error("Vectorscan error " + std::to_string(status));
}

struct Scan {
  Answer answer;
  std::string_view text;
  const std::size_t* lengths;

  /// Bytes outside ASCII count as letters.
  [[nodiscard]] bool is_word_at(std::size_t at) const {
    if (at >= text.size()) return false;
    const unsigned byte = static_cast<unsigned char>(text[at]);
    return (byte | 0x20) - 'a' < 26 || byte - '0' < 10 || byte == '_' || byte >= 0x80;
  }
};

int add_match(unsigned index, unsigned long long /*start*/, unsigned long long end,
              unsigned /*flags*/, void* context) {
  static_cast<Scan*>(context)->answer.add(end + index);
  return 0;
}

int add_if_whole_word(unsigned index, unsigned long long /*start*/, unsigned long long end,
                      unsigned /*flags*/, void* context) {
  auto& search = *static_cast<Scan*>(context);
  if (!search.is_word_at(end) && !search.is_word_at(end - search.lengths[index] - 1)) {
    search.answer.add(end + index);
  }
  return 0;
}

std::string escaped(const std::string& word) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string expression;
  for (const char letter : word) {
    const auto byte = static_cast<unsigned char>(letter);
    expression += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
  }
  return expression;
}

hs_platform_info_t platform() {
  hs_platform_info_t info;
  check(hs_populate_platform(&info));
  if (held_to_avx2()) info.cpu_features &= HS_CPU_FEATURES_AVX2;
  return info;
}

hs_database_t* compile(const std::vector<std::string>& expressions, unsigned mode, unsigned flags) {
  std::vector<const char*> starts(expressions.size());
  std::transform(expressions.begin(), expressions.end(), starts.begin(),
                 [](const std::string& expression) { return expression.c_str(); });
  std::vector<unsigned> indexes(expressions.size());
  std::iota(indexes.begin(), indexes.end(), 0U);
  const std::vector<unsigned> all_flags(expressions.size(), flags);
  const hs_platform_info_t target = platform();
  hs_database_t* database = nullptr;
  hs_compile_error_t* error = nullptr;
  check(hs_compile_multi(starts.data(), all_flags.data(), indexes.data(),
                         static_cast<unsigned>(starts.size()), mode, &target, &database, &error));
  return database;
}

hs_database_t* load_or_compile(const std::vector<std::string>& expressions, unsigned mode,
                               unsigned flags) {
  std::ostringstream key;
  key << hs_version() << ' ' << platform().cpu_features << ' ' << mode << ' ' << flags;
  for (const std::string& expression : expressions) key << '\n' << expression;
  const std::filesystem::path folder = PAWL_BENCH_PEERS "/vectorscan";
  const std::filesystem::path path = folder / std::to_string(std::hash<std::string>()(key.str()));

  hs_database_t* database = nullptr;
  std::ostringstream saved;
  saved << std::ifstream(path, std::ios::binary).rdbuf();
  // A file that is missing or cut short fails here, and is written again.
  if (hs_deserialize_database(saved.view().data(), saved.view().size(), &database) == HS_SUCCESS) {
    return database;
  }
  database = compile(expressions, mode, flags);
  char* bytes = nullptr;
  std::size_t size = 0;
  check(hs_serialize_database(database, &bytes, &size));
  std::filesystem::create_directories(folder);
  std::ofstream(path, std::ios::binary).write(bytes, static_cast<std::streamsize>(size));
  std::free(bytes);
  return database;
}

}  // namespace

Vectorscan::Vectorscan(const std::vector<std::string>& words, unsigned mode,
                       VectorscanSettings settings)
    : scan_(held_to_avx2() ? avx2_hs_scan : hs_scan) {
  // The literal interface refuses a pattern that starts with NUL. Escaped, it compiles alike.
  std::vector<std::string> expressions;
  for (const std::string& word : words) {
    expressions.push_back(settings.expressions ? word : escaped(word));
    lengths_.push_back(word.size());
  }
  const auto make = settings.cached && words.size() >= 1000 ? load_or_compile : compile;
  database_.reset(make(expressions, mode, settings.flags), hs_free_database);
  hs_scratch_t* scratch = nullptr;
  check(hs_alloc_scratch(database_.get(), &scratch));
  scratch_.reset(scratch, hs_free_scratch);
}

Answer Vectorscan::scan(std::string_view text, bool whole_words) const {
  Scan search = {{}, text, lengths_.data()};
  check(scan_(database_.get(), text.data(), static_cast<unsigned>(text.size()), 0, scratch_.get(),
              whole_words ? add_if_whole_word : add_match, &search));
  return search.answer;
}

Answer Vectorscan::stream(std::string_view text, std::size_t chunk, bool whole_words) const {
  Scan search = {{}, text, lengths_.data()};
  const match_event_handler on_match = whole_words ? add_if_whole_word : add_match;
  hs_stream_t* stream = nullptr;
  check(hs_open_stream(database_.get(), 0, &stream));
  const auto scan_stream = held_to_avx2() ? avx2_hs_scan_stream : hs_scan_stream;
  for (std::size_t at = 0; at < text.size(); at += chunk) {
    check(scan_stream(stream, text.data() + at,
                      static_cast<unsigned>(std::min(chunk, text.size() - at)), 0, scratch_.get(),
                      on_match, &search));
  }
  check(hs_close_stream(stream, scratch_.get(), on_match, &search));
  return search.answer;
}
