// Sets of words.
#include "set_engines.hpp"

namespace {

/// Where the words of a set come from.
struct Draw {
  const char* row;
  const char* text;
  std::size_t shortest;
  bool by_frequency;  // Common words are then likelier, and matches far denser.
};

constexpr Draw draws[] = {{"English, rare words", "English", 5, false},
                          {"English, common words", "English", 3, true},
                          {"C identifiers", "C", 4, false},
                          {"Russian words", "Russian", 8, false}};

/// Small sets differ much from draw to draw, so a cell has several.
std::size_t sets_per_cell(std::size_t size) { return size <= 100 ? 4 : 1; }

using GetWords = std::function<const Words&()>;

GetWords words_for(const Draw& draw) {
  return lazy([=] {
    Words words = words_of(text_of(draw.text, 4 * set_text_size), draw.shortest);
    return draw.by_frequency ? words : distinct(std::move(words));
  });
}

GetSetWork drawn(const Draw& draw, const GetWords& words, std::size_t size) {
  return lazy([=] {
    return SetWork{text_of(draw.text, set_text_size),
                   draw_sets(words(), size, sets_per_cell(size))};
  });
}

}  // namespace

void add_set_cells() {
  for (const Draw& draw : draws) {
    const GetWords words = words_for(draw);
    for (const std::size_t size : {4U, 16U, 100U, 1000U, 10000U}) {
      const GetSetWork work = drawn(draw, words, size);
      const auto cell = [&](const char* table) {
        return Cell(table, draw.row, std::to_string(size), set_text_size * sets_per_cell(size));
      };
      add_set_engines(cell("set_overlapping"), work, {.overlap = pawl::Overlap::yes});
      add_set_engines(cell("set_leftmost"), work, {.overlap = pawl::Overlap::no});
    }
  }
  for (const std::size_t size : {16U, 10000U}) {
    add_set_compilers(Cell("compile", "set of words", std::to_string(size), 1, Unit::calls),
                      drawn(draws[0], words_for(draws[0]), size));
  }
}
