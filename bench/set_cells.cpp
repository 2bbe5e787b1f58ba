// Sets of words.
#include <algorithm>
#include <cctype>
#include <pawl/pawl.hpp>
#include <set>

#include "cells.hpp"
#include "texts.hpp"
#include "vectorscan.hpp"

namespace {

constexpr std::size_t text_size = std::size_t{2} << 20;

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

Words words_of(std::string_view text, const Draw& draw) {
  const auto is_letter = [](unsigned char byte) {
    return std::isalpha(byte) != 0 || byte == '_' || byte >= 0x80;
  };
  Words words;
  for (const char* next = text.begin(); next != text.end();) {
    const char* const start = std::find_if(next, text.end(), is_letter);
    next = std::find_if_not(start, text.end(), is_letter);
    if (start + draw.shortest <= next) words.emplace_back(start, next);
  }
  if (!draw.by_frequency) {
    std::sort(words.begin(), words.end());
    words.erase(std::unique(words.begin(), words.end()), words.end());
  }
  return words;
}

/// Small sets differ much from draw to draw, so a cell has several.
std::size_t sets_per_cell(std::size_t size) { return size <= 100 ? 4 : 1; }

std::vector<Words> draw_sets(const Draw& draw, std::size_t size) {
  Words words = words_of(text_of(draw.text, 4 * text_size), draw);
  std::mt19937_64 random = seeded(size);
  std::vector<Words> sets(sets_per_cell(size));
  for (Words& set : sets) {
    std::shuffle(words.begin(), words.end(), random);
    std::set<std::string_view> seen;
    for (std::size_t i = 0; set.size() < size; ++i) {
      if (seen.insert(words.at(i)).second) set.push_back(words[i]);
    }
  }
  return sets;
}

using Search = std::function<Answer(std::string_view)>;
using Compile = std::function<Search(const Words&)>;

Compile with_pawl(pawl::Overlap overlap) {
  return [overlap](const Words& words) {
    return [overlap, set = pawl::PatternSet(words)](std::string_view text) {
      Answer answer{};
      for (const pawl::Match match : set.find_all(text, overlap)) {
        answer.add(match.offset + match.length + match.pattern);
      }
      return answer;
    };
  };
}

Search with_vectorscan(const Words& words) {
  return [scanner = Vectorscan(words, HS_MODE_BLOCK)](std::string_view text) {
    return scanner.scan(text);
  };
}

Compile with_aho_corasick(bool leftmost, bool dfa) {
  return [=](const Words& words) {
    std::vector<Slice> slices(words.size());
    std::transform(words.begin(), words.end(), slices.begin(), slice);
    const std::shared_ptr<AhoCorasick> automaton(
        aho_corasick_compile(slices.data(), slices.size(), leftmost, dfa), aho_corasick_free);
    return [automaton](std::string_view text) {
      return aho_corasick_find_all(automaton.get(), slice(text));
    };
  };
}

void add_cells(const Draw& draw, std::size_t size) {
  const auto sets = lazy([=] { return draw_sets(draw, size); });
  const auto searching = [=](const Compile& compile) {
    return [=] {
      std::vector<Search> searches;
      for (const Words& words : sets()) searches.push_back(compile(words));
      return [searches, text = text_of(draw.text, text_size)] {
        Answer answer{};
        for (const Search& search : searches) answer.add(search(text));
        return answer;
      };
    };
  };
  const std::string column = std::to_string(size);
  const Cell overlapping("set_overlapping", draw.row, column, text_size * sets_per_cell(size));
  overlapping.add("pawl", searching(with_pawl(pawl::Overlap::yes)));
  overlapping.add("Vectorscan", searching(with_vectorscan));
  overlapping.add("aho-corasick DFA", searching(with_aho_corasick(false, true)));

  const Cell leftmost("set_leftmost", draw.row, column, text_size * sets_per_cell(size));
  leftmost.add("pawl", searching(with_pawl(pawl::Overlap::no)));
  leftmost.add("aho-corasick", searching(with_aho_corasick(true, false)));
  leftmost.add("aho-corasick DFA", searching(with_aho_corasick(true, true)));
}

void add_compile_time(std::size_t size) {
  const auto sets = lazy([=] { return draw_sets(draws[0], size); });
  const auto compiling = [=](const Compile& compile) {
    return [=] { return [=] { return Answer{compile(sets().front()) != nullptr, 0}; }; };
  };
  const Cell cell("compile", "set of words", std::to_string(size), 1);
  cell.add("pawl", compiling(with_pawl(pawl::Overlap::yes)));
  cell.add("Vectorscan", compiling(with_vectorscan));
  cell.add("aho-corasick", compiling(with_aho_corasick(true, false)));
}

}  // namespace

void add_set_cells() {
  for (const Draw& draw : draws) {
    for (const std::size_t size : {4U, 16U, 100U, 1000U, 10000U}) add_cells(draw, size);
  }
  for (const std::size_t size : {16U, 10000U}) add_compile_time(size);
}
