// Lists of keywords, sought as whole words in any case.
#include "generated.hpp"
#include "set_engines.hpp"

namespace {

/// Four times the text that is searched, so that the longest lists can be drawn.
std::string source() { return lowercase(ascii_english(4 * set_text_size)); }

/// Each pair of words that has one space between them.
Words phrases() {
  const std::string text = source();
  Words pairs;
  std::size_t previous = std::string::npos;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_not_of(lowercase_letters, start), text.size());
    if (end > start && previous != std::string::npos)
      pairs.push_back(text.substr(previous, end - previous));
    previous = end > start && text[end] == ' ' ? start : std::string::npos;
    start = end + 1;
  }
  return pairs;
}

Words codes() {
  Random random = seeded(2);
  Words all(200'000);
  for (std::string& code : all) code = letters(lowercase_letters, 2 + random() % 3, random);
  return all;
}

/// An entry that is listed often is likelier to be drawn.
constexpr std::pair<const char*, Words (*)()> kinds[] = {
    {"rare words", [] { return distinct(words_of(source(), 5)); }},
    {"words of the text", [] { return words_of(source(), 3); }},
    {"phrases", phrases},
    {"codes", codes}};

}  // namespace

void add_keyword_cells() {
  for (const auto& [row, make] : kinds) {
    const auto entries = lazy([make = make] { return make(); });
    for (const std::size_t size : {30U, 1000U, 30000U}) {
      const std::size_t sets = size <= 100 ? 4 : 1;
      add_set_engines(Cell("keywords", row, std::to_string(size), set_text_size * sets), lazy([=] {
                        return SetWork{ascii_english(set_text_size),
                                       draw_sets(entries(), size, sets)};
                      }),
                      {.any_case = true, .whole_words = true});
    }
  }
}
