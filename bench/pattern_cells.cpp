// Every offset of one compiled pattern: in real text, in huge text and in hostile text.
#include <boost/algorithm/searching/knuth_morris_pratt.hpp>
#include <cstring>
#include <functional>
#include <pawl/pawl.hpp>

#include "../tests/support/inputs.hpp"
#include "cells.hpp"
#include "texts.hpp"
#include "vectorscan.hpp"

namespace {

constexpr std::size_t patterns_per_cell = 16;
constexpr std::size_t near_miss_count = 4;

struct Work {
  std::string_view text;
  Words patterns;
};

using GetWork = std::function<const Work&()>;

/// `compile(text, pattern)` returns a function that searches for that pattern.
template <class Compile>
Prepare each_pattern(const GetWork& get_work, Compile compile) {
  return [=] {
    const Work& work = get_work();
    std::vector<Run> searches;
    for (const std::string& pattern : work.patterns)
      searches.emplace_back(compile(work.text, pattern));
    return all_of(searches);
  };
}

template <pawl::Case LetterCase = pawl::Case::sensitive>
Run with_pawl(std::string_view text, const std::string& bytes) {
  return [text, pattern = pawl::Pattern(bytes, LetterCase)] {
    Answer answer{};
    for (const std::size_t offset : pattern.find_all(text)) answer.add(offset);
    return answer;
  };
}

Run with_pawl_count(std::string_view text, const std::string& bytes) {
  return [text, pattern = pawl::Pattern(bytes)] { return Answer{pattern.count(text), 0}; };
}

Run with_pawl_find(std::string_view text, const std::string& bytes) {
  return [text, pattern = pawl::Pattern(bytes)] {
    return by_restarting([&](std::size_t from) { return pattern.find(text, from); });
  };
}

Run with_pawl_rfind(std::string_view text, const std::string& bytes) {
  return [text, size = bytes.size(), pattern = pawl::Pattern(bytes)] {
    Answer answer{};
    for (std::size_t at = pattern.rfind(text); at != pawl::npos;
         at = pattern.rfind(text.substr(0, at + size - 1))) {
      answer.add(at);
    }
    return answer;
  };
}

Run with_memmem(std::string_view text, const std::string& pattern) {
  return [text, &pattern] {
    return by_restarting([&](std::size_t from) {
      return offset_in(text.data(), memmem(text.data() + from, text.size() - from, pattern.data(),
                                           pattern.size()));
    });
  };
}

Run with_string_view(std::string_view text, const std::string& pattern) {
  return [text, &pattern] {
    return by_restarting([&](std::size_t from) { return text.find(pattern, from); });
  };
}

template <class Searcher>
Run with_searcher(std::string_view text, const std::string& pattern) {
  return [text, searcher = Searcher(pattern.data(), pattern.data() + pattern.size())] {
    return by_restarting([&](std::size_t from) {
      const char* const found = searcher(text.data() + from, text.data() + text.size()).first;
      return offset_in(text.data(), found == text.data() + text.size() ? nullptr : found);
    });
  };
}

Run with_memchr(std::string_view text, const std::string& pattern) {
  const std::shared_ptr<MemchrFinder> finder(memchr_compile(slice(pattern)), memchr_free);
  return [text, finder, overlaps = overlaps_itself(text, pattern)] {
    return memchr_find_all(finder.get(), slice(text), overlaps);
  };
}

Run with_stringzilla(std::string_view text, const std::string& pattern) {
  return [text, &pattern] { return native().stringzilla_find_all(slice(text), slice(pattern)); };
}

Run with_vectorscan(std::string_view text, const std::string& pattern) {
  return [text, size = pattern.size(), scanner = Vectorscan({pattern}, HS_MODE_BLOCK)] {
    const Answer ends = scanner.scan(text);
    return Answer{ends.count, ends.checksum - ends.count * size};
  };
}

Run with_bare_read(std::string_view text, const std::string& /*pattern*/) {
  return [text] { return Answer{0, native().bare_read(slice(text))}; };
}

void add_fast_engines(const Cell& cell, const GetWork& work) {
  cell.add("pawl", each_pattern(work, with_pawl<>));
  cell.add("StringZilla", each_pattern(work, with_stringzilla));
  cell.add("memchr", each_pattern(work, with_memchr));
  cell.add("Vectorscan", each_pattern(work, with_vectorscan));
  cell.add("memmem", each_pattern(work, with_memmem));
  cell.add_uncompared("bare read", each_pattern(work, with_bare_read));
}

void add_all_engines(const Cell& cell, const GetWork& work) {
  using BoyerMoore = std::boyer_moore_searcher<const char*>;
  using BoostKmp = boost::algorithm::knuth_morris_pratt<const char*>;
  add_fast_engines(cell, work);
  cell.add("string_view", each_pattern(work, with_string_view));
  cell.add("Boyer-Moore", each_pattern(work, with_searcher<BoyerMoore>));
  cell.add("Boost KMP", each_pattern(work, with_searcher<BoostKmp>));
}

GetWork drawn_from(const std::string& name, std::size_t text_size, std::size_t size,
                   std::size_t count) {
  return lazy([=] {
    const std::string_view text = text_of(name, text_size);
    return Work{text, draw_patterns(text, size, count)};
  });
}

void add_real_text() {
  for (const std::string name : text_names) {
    for (const std::size_t size : {2U, 4U, 8U, 16U, 32U, 64U, 256U, 1024U}) {
      const Cell cell("find_all", name, std::to_string(size), cached_size * patterns_per_cell);
      const GetWork work = drawn_from(name, cached_size, size, patterns_per_cell);
      add_all_engines(cell, work);
      cell.add("pawl find", each_pattern(work, with_pawl_find));
      cell.add("pawl rfind", each_pattern(work, with_pawl_rfind));
      cell.add_uncompared("pawl count", each_pattern(work, with_pawl_count));
      cell.add_uncompared("pawl folded",
                          each_pattern(work, with_pawl<pawl::Case::ascii_insensitive>));
    }
  }
}

void add_huge_text() {
  constexpr std::size_t text_size = std::size_t{512} << 20;
  constexpr std::size_t count = 4;
  for (const std::string name : {"English", "C"}) {
    for (const std::size_t size : {4U, 16U, 64U, 256U}) {
      add_fast_engines(Cell("huge", name, std::to_string(size), text_size * count),
                       drawn_from(name, text_size, size, count));
    }
  }
}

/// Patterns that `text` lacks, each a piece of it with one byte changed.
Work near_misses(std::string_view text, std::size_t size) {
  std::mt19937_64 random = seeded(size);
  Work work = {text, {}};
  while (work.patterns.size() < near_miss_count) {
    std::string pattern(text.substr(random() % 1000, size));
    char& flaw = pattern[random() % size];
    flaw = flaw == 'a' ? 'b' : 'a';
    if (text.find(pattern) == std::string::npos) work.patterns.push_back(pattern);
  }
  return work;
}

std::string coin_flips(std::size_t size) {
  std::mt19937_64 random = seeded(size);
  std::string text(size, 'a');
  for (char& letter : text) letter = random() % 2 == 0 ? 'a' : 'b';
  return text;
}

/// Changes one byte of each occurrence, at random, until the text has none.
std::string without(const std::string& pattern, std::string text) {
  std::mt19937_64 random = seeded(pattern.size());
  for (std::size_t at = text.find(pattern); at != std::string::npos;) {
    text[at + random() % pattern.size()] ^= 'a' ^ 'b';
    at = text.find(pattern, at - std::min(at, pattern.size()));
  }
  return text;
}

void add_hostile_text() {
  for (const std::size_t size : {16U, 64U, 250U, 1000U}) {
    const auto add_one = [&](const char* kind, const std::string& pattern,
                             const std::string& text) {
      add_all_engines(Cell("hostile", kind, std::to_string(size), cached_size),
                      lazy([pattern, text = kept(text)] { return Work{text, {pattern}}; }));
    };
    const auto add_misses = [&](const char* kind, const std::string& text) {
      add_all_engines(Cell("hostile", kind, std::to_string(size), cached_size * near_miss_count),
                      lazy([size, text = kept(text)] { return near_misses(text, size); }));
    };
    const std::string run(size, 'a');
    const std::string flips = coin_flips(size);
    add_one("runs just short", run, inputs::repeated(run.substr(1) + 'b', cached_size));
    add_misses("periodic", inputs::repeated("aab", cached_size));
    add_misses("Fibonacci", inputs::fibonacci(cached_size));
    add_misses("Thue-Morse", inputs::thue_morse(cached_size));
    add_one("coin flips", flips, without(flips, coin_flips(cached_size)));
    add_one("near copies", flips, without(flips, inputs::repeated(flips, cached_size)));
  }
}

void add_dense_matches() {
  static const std::pair<const char*, std::string> texts[] = {
      {"one letter", std::string(cached_size, 'a')}, {"Fibonacci", inputs::fibonacci(cached_size)}};
  for (const auto& [kind, text] : texts) {
    for (const std::size_t size : {4U, 64U}) {
      const Cell cell("dense", kind, std::to_string(size), cached_size);
      const GetWork work = lazy([size, text = std::string_view(text)] {
        return Work{text, {std::string(text.substr(0, size))}};
      });
      add_fast_engines(cell, work);
      cell.add_uncompared("pawl count", each_pattern(work, with_pawl_count));
    }
  }
}

/// Times `compile(pattern)` itself, and the freeing of what it made.
template <class Compile>
Prepare compiling(const GetWork& get_work, Compile compile) {
  return [=] {
    return [compile, &patterns = get_work().patterns] {
      for (const std::string& pattern : patterns) compile(pattern);
      return Answer{patterns.size(), 0};
    };
  };
}

void add_compile_times() {
  for (const std::size_t size : {8U, 64U, 1024U}) {
    const Cell cell("compile", "one pattern", std::to_string(size), patterns_per_cell, Unit::calls);
    const GetWork work = drawn_from("English", cached_size, size, patterns_per_cell);
    using Text = const std::string&;
    cell.add("pawl", compiling(work, [](Text pattern) { return pawl::Pattern(pattern); }));
    cell.add("memchr",
             compiling(work, [](Text pattern) { memchr_compile_and_drop(slice(pattern)); }));
    cell.add("Vectorscan",
             compiling(work, [](Text pattern) { return Vectorscan({pattern}, HS_MODE_BLOCK); }));
  }
}

}  // namespace

void add_pattern_cells() {
  add_real_text();
  add_huge_text();
  add_hostile_text();
  add_dense_matches();
  add_compile_times();
}
