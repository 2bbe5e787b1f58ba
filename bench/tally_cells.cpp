// A count for each pattern, beside one count for all.
#include <numeric>

#include "set_engines.hpp"

void add_tally_cells() {
  for (const std::size_t size : {100U, 10000U}) {
    const std::string row = "tally of " + std::to_string(size);
    const Cell cell("own_calls", row, "time", set_text_size);
    const auto add = [&](const char* engine, auto count) {
      cell.add(engine, [=] {
        const std::string_view text = text_of("English", set_text_size);
        return [=, set = pawl::PatternSet(draw_sets(words_of(text, 3), size, 1).front())] {
          return Answer{count(set, text), 0};
        };
      });
    };
    add("pawl", [](const pawl::PatternSet& set, std::string_view text) {
      const std::vector<std::uint64_t> counts = set.tally(text);
      return std::reduce(counts.begin(), counts.end());
    });
    add("count",
        [](const pawl::PatternSet& set, std::string_view text) { return set.count(text); });
  }
}
