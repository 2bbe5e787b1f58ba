// The peers that are compiled apart: by cargo, or for this very processor.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

/// What an engine found, in a form that all can give cheaply and that can be compared.
struct Answer {
  std::uint64_t count;
  std::uint64_t checksum;

  void add(std::uint64_t value) {
    ++count;
    checksum += value;
  }
  void add(const Answer& other) {
    count += other.count;
    checksum += other.checksum;
  }
  friend bool operator==(const Answer&, const Answer&) = default;
};

struct Slice {
  const char* data;
  std::size_t size;
};

inline Slice slice(std::string_view bytes) { return {bytes.data(), bytes.size()}; }

struct Pair {
  Slice text;
  Slice pattern;
};

/// Every offset, from a function that gives the first from an offset on or npos.
template <class Find>
Answer by_restarting(Find find) {
  Answer answer{};
  for (std::size_t at = find(0); at != std::string_view::npos; at = find(at + 1)) answer.add(at);
  return answer;
}

inline std::size_t offset_in(const char* text, const void* found) {
  return found == nullptr ? std::string_view::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text);
}

/// The size and some bytes of a rewritten text. To sum all would take as long as to write them.
inline Answer sample(std::string_view output) {
  Answer answer{output.size(), 0};
  for (std::size_t at = 0; at < output.size(); at += 61) {
    answer.checksum += static_cast<unsigned char>(output[at]);
  }
  return answer;
}

struct MemchrFinder;
struct Regex;
struct RustSet;

enum class RustKind : std::uint8_t {
  aho_corasick,
  aho_corasick_dfa,
  daachorse,
  daachorse_charwise
};

extern "C" {
MemchrFinder* memchr_compile(Slice pattern);
void memchr_free(MemchrFinder* finder);
Answer memchr_find_all(const MemchrFinder* finder, Slice text, bool overlaps);
Answer memchr_find_each(const Pair* pairs, std::size_t count);
void memchr_compile_and_drop(Slice pattern);

RustSet* rust_set_compile(const Slice* words, std::size_t count, RustKind kind, bool leftmost,
                          bool prefilter);
void rust_set_free(RustSet* set);
Answer rust_set_find_all(const RustSet* set, Slice text, std::size_t call_size, bool lowercase,
                         bool whole_words);
/// Sums the sample() of each call's output. The set must be aho-corasick's, and leftmost.
Answer rust_set_replace(const RustSet* set, Slice text, std::size_t call_size,
                        const Slice* replacements, std::size_t count);

/// In any case. A search that finds nothing gives a null slice.
Regex* regex_compile(const Slice* words, std::size_t count, bool whole);
Regex* regex_compile_expression(Slice expression);
/// Sums the start and the end of every match.
Answer regex_find_all(const Regex* regex, Slice text);
void regex_free(Regex* regex);
Slice regex_find(const Regex* regex, Slice text, std::size_t from);
}

/// Room for what StringZilla works out about a pattern, and keeps between calls. Starts as zeros.
struct UncasedMemo {
  std::uint64_t words[8];
};

/// native.cpp, compiled once for this processor and once for AVX2.
struct Native {
  Answer (*stringzilla_find_all)(Slice text, Slice pattern);
  Answer (*stringzilla_find_each)(const Pair* pairs, std::size_t count);
  Slice (*stringzilla_find_uncased)(Slice text, Slice pattern, UncasedMemo& memo);
  std::uint64_t (*bare_read)(Slice text);
};

extern const Native native_best;
extern const Native native_avx2;
