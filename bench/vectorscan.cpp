#include "vectorscan.hpp"

#include <algorithm>
#include <numeric>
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

int add_match(unsigned index, unsigned long long /*start*/, unsigned long long end,
              unsigned /*flags*/, void* answer) {
  static_cast<Answer*>(answer)->add(end + index);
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

}  // namespace

Vectorscan::Vectorscan(const std::vector<std::string>& words, unsigned mode)
    : scan_(held_to_avx2() ? avx2_hs_scan : hs_scan) {
  // The literal interface refuses a pattern that starts with NUL. Escaped, it compiles alike.
  std::vector<std::string> expressions(words.size());
  std::transform(words.begin(), words.end(), expressions.begin(), escaped);
  std::vector<const char*> starts(words.size());
  std::transform(expressions.begin(), expressions.end(), starts.begin(),
                 [](const std::string& expression) { return expression.c_str(); });
  std::vector<unsigned> indexes(words.size());
  std::iota(indexes.begin(), indexes.end(), 0U);

  hs_platform_info_t platform;
  check(hs_populate_platform(&platform));
  if (held_to_avx2()) platform.cpu_features &= HS_CPU_FEATURES_AVX2;
  hs_database_t* database = nullptr;
  hs_compile_error_t* error = nullptr;
  check(hs_compile_multi(starts.data(), nullptr, indexes.data(),
                         static_cast<unsigned>(words.size()), mode, &platform, &database, &error));
  database_.reset(database, hs_free_database);
  hs_scratch_t* scratch = nullptr;
  check(hs_alloc_scratch(database, &scratch));
  scratch_.reset(scratch, hs_free_scratch);
}

Answer Vectorscan::scan(std::string_view text) const {
  Answer answer{};
  check(scan_(database_.get(), text.data(), static_cast<unsigned>(text.size()), 0, scratch_.get(),
              add_match, &answer));
  return answer;
}

Answer Vectorscan::stream(std::string_view text, std::size_t chunk) const {
  Answer answer{};
  hs_stream_t* stream = nullptr;
  check(hs_open_stream(database_.get(), 0, &stream));
  const auto scan_stream = held_to_avx2() ? avx2_hs_scan_stream : hs_scan_stream;
  for (std::size_t at = 0; at < text.size(); at += chunk) {
    check(scan_stream(stream, text.data() + at,
                      static_cast<unsigned>(std::min(chunk, text.size() - at)), 0, scratch_.get(),
                      add_match, &answer));
  }
  check(hs_close_stream(stream, scratch_.get(), add_match, &answer));
  return answer;
}
