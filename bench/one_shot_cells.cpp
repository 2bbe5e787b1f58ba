// One call on a short text, with a new text each time.
#include <cstring>
#include <pawl/find.hpp>

#include "cells.hpp"
#include "texts.hpp"

namespace {

constexpr std::size_t calls = 4096;

std::string_view view(Slice bytes) { return {bytes.data, bytes.size}; }

struct Row {
  const char* name;
  bool
      present;  // Whether the pattern is drawn from within its text, or is one that the text lacks.
  std::size_t shortest;
  std::size_t longest;
  std::size_t calls_per_pattern = 1;
};

constexpr Row rows[] = {{"present", true, 3, 16},
                        {"absent", false, 3, 16},
                        {"present, 10 bytes", true, 10, 10},
                        {"absent, 10 bytes", false, 10, 10},
                        {"absent, the same 10 bytes", false, 10, 10, 256},
                        {"present, 3 bytes", true, 3, 3},
                        {"absent, 3 bytes", false, 3, 3}};

std::vector<Pair> draw_pairs(const Row& row, std::size_t size) {
  const std::string_view source = text_of("English", cached_size).substr(0, 64 << 10);
  std::mt19937_64 random = seeded(size);
  const auto part = [&random](std::string_view whole, std::size_t length) {
    return whole.substr(random() % (whole.size() - length + 1), length);
  };
  std::vector<Pair> pairs;
  std::string_view pattern;
  for (std::size_t drawn = 0; pairs.size() < calls; ++drawn) {
    const std::string_view text = part(source, size);
    if (drawn % row.calls_per_pattern == 0) {
      const std::size_t length = row.shortest + random() % (row.longest - row.shortest + 1);
      pattern = part(row.present ? text : source, length);
    }
    if (row.present || text.find(pattern) == pawl::npos) {
      pairs.push_back({slice(text), slice(pattern)});
    }
  }
  return pairs;
}

template <class Find>
auto each(Find find) {
  return [find](const Pair* pairs, std::size_t count) {
    Answer answer{};
    for (std::size_t i = 0; i < count; ++i)
      answer.add(find(view(pairs[i].text), view(pairs[i].pattern)) + 1);
    return answer;
  };
}

}  // namespace

void add_one_shot_cells() {
  using Text = std::string_view;
  for (const Row& row : rows) {
    for (const std::size_t size : {16U, 32U, 64U, 128U, 256U, 1024U}) {
      const Cell cell("one_shot", row.name, std::to_string(size), calls, Unit::calls);
      const auto pairs = lazy([=] { return draw_pairs(row, size); });
      const auto add = [&](const char* engine, auto find_each) {
        cell.add(engine, [=] { return [=] { return find_each(pairs().data(), calls); }; });
      };
      add("pawl", each([](Text text, Text pattern) { return pawl::find(text, pattern); }));
      add("StringZilla", native().stringzilla_find_each);
      add("memchr", memchr_find_each);
      add("string_view", each([](Text text, Text pattern) { return text.find(pattern); }));
      add("memmem", each([](Text text, Text pattern) {
            return offset_in(text.data(),
                             memmem(text.data(), text.size(), pattern.data(), pattern.size()));
          }));
    }
  }
}
