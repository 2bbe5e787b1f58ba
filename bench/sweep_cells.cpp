// The sweep: every combination of list size, pattern length, options, call size and match density.
// A cell is named sweep/SIZE x LENGTH/OPTIONS, CALLS, DENSITY.
#include <algorithm>
#include <unordered_set>

#include "generated.hpp"
#include "set_engines.hpp"

namespace {

struct Matching {
  const char* name;
  bool any_case = false;
  bool whole_words = false;
  bool folded = false;
};

constexpr Matching matchings[] = {
    {"exact"}, {"any case", true}, {"whole words", true, true}, {"folded", true, false, true}};

/// One match is planted in each stretch of this many bytes.
constexpr std::size_t rare_spacing = 16384;
constexpr std::size_t dense_spacing = 64;

/// Pieces of English with one letter changed: they look like the text, but it holds none of them.
Words near_words(std::size_t size, std::size_t length) {
  static const std::string source = [] {
    std::string text = lowercase(text_of("English", 4 * set_text_size));
    std::erase_if(text, [](char byte) { return byte < 'a' || byte > 'z'; });
    return text;
  }();
  static const Words text_words =
      distinct(words_of(lowercase(text_of("English", set_text_size)), 4));
  std::unordered_set<std::string_view> present;
  for (const std::string_view word : text_words) {
    for (std::size_t at = 0; at + length <= word.size(); ++at)
      present.insert(word.substr(at, length));
  }
  const auto near_word = [&](Random& random) {
    while (true) {
      std::string word = source.substr(random() % (source.size() - length), length);
      const char letter = pick(lowercase_letters, random);
      word[random() % length] = letter;
      if (!present.contains(word)) return word;
    }
  };
  Random random = seeded(size + length);
  return unsorted_list_of(size, near_word, random);
}

/// The list's work, on English that has its words planted between spaces.
struct Planted {
  Planted(SetWork list, std::size_t spacing)
      : text(std::make_shared<std::string>(list.text)), work(std::move(list)) {
    Random random = seeded(spacing);
    for (std::size_t at = 0; at < text->size(); at += spacing) {
      const std::string word = ' ' + pick(work.sets.front(), random) + ' ';
      text->replace(at + random() % (spacing - word.size()), word.size(), word);
    }
    work.text = *text;
  }

  std::shared_ptr<std::string> text;
  SetWork work;
};

Words sweep_peers(std::size_t size, bool streamed) {
  if (size > 100'000) return {"daachorse, no prefilter"};
  if (streamed) return {"Vectorscan"};
  if (size > 10'000) return {"Vectorscan", "aho-corasick", "daachorse, no prefilter"};
  return {"Vectorscan", "aho-corasick DFA", "aho-corasick DFA, no prefilter", "daachorse"};
}

void add_list(std::size_t size, std::size_t length) {
  const auto list =
      lazy([=] { return SetWork{ascii_english(set_text_size), {near_words(size, length)}}; });
  const auto planted = [&](std::size_t spacing) -> GetSetWork {
    return [made = lazy([=] { return Planted(list(), spacing); })]() -> const SetWork& {
      return made().work;
    };
  };
  const std::pair<const char*, GetSetWork> densities[] = {{"rare", planted(rare_spacing)},
                                                          {"dense", planted(dense_spacing)}};
  const std::string row = std::to_string(size) + " x " + std::to_string(length);
  for (const Matching& matching : matchings) {
    for (const bool streamed : {false, true}) {
      for (const std::size_t call_size : {std::size_t{80}, std::size_t{1500}, set_text_size}) {
        for (const auto& [density, work] : densities) {
          const std::string column = joined({matching.name, streamed ? ", stream " : ", text ",
                                             std::to_string(call_size), ", ", density});
          add_set_engines(Cell("sweep", row, column, set_text_size), work,
                          {.call_size = call_size,
                           .streamed = streamed,
                           .any_case = matching.any_case,
                           .whole_words = matching.whole_words,
                           .folded = matching.folded,
                           .peers = sweep_peers(size, streamed)});
        }
      }
    }
  }
}

}  // namespace

void add_sweep_cells() {
  for (const std::size_t length : {4U, 8U, 24U}) {
    // There are too few words of four letters for the longer lists.
    const std::size_t largest = length == 4 ? 10'000 : 1'000'000;
    for (std::size_t size = 1; size <= largest; size *= 10) add_list(size, length);
  }
}
