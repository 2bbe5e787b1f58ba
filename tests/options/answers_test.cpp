// Folding, elements, signatures and tallies against naive searches.
#include <gtest/gtest.h>

#include <unordered_map>

#include "options/folding_samples.hpp"
#include "options/signature_samples.hpp"
#include "support/every_search.hpp"
#include "support/inputs.hpp"
#include "support/pages.hpp"
#include "support/property.hpp"

namespace {

using differences::Chunking;
using inputs::Random;
using naive::Matches;
using naive::Words;

Chunking chunking_for(Random& random, std::size_t size) {
  return {random.size_up_to(size + 1), random.below(3), random.size_up_to(200)};
}

/// Mostly short, and now and then longer than a piece of folded text or a stretch.
std::size_t longest_text(Random& random) { return random.below(16) == 0 ? 12000 : 600; }

TEST(OptionAnswers, Folding) {
  GuardedPages pages(1 << 18);
  check_property([&](Random& random, pawl::Case /*unused*/) {
    const auto below = [&random](std::size_t limit) { return random.below(limit); };
    const inputs::FoldingSpelling spell(below);
    Words words = random.words(random.size_up_to(20), 1, random.below(8) == 0 ? 300 : 8);
    const std::string text = spell(random.text(words, longest_text(random)), below);
    for (std::string& word : words) word = spell(word, below);
    return differences::of_folding(pages.put_last(text), words, inputs::folding_options(below),
                                   chunking_for(random, text.size()));
  });
}

TEST(OptionAnswers, EverySplitOfShortFoldedTexts) {
  const Words words = {"e", "\u00e9", "s", "ss", "e s", " ", "\uac01", "\u1ec7"};
  const pawl::Options options = {.letter_case = pawl::Case::unicode_insensitive,
                                 .normalization = pawl::Normalization::nfkc,
                                 .any_space = true,
                                 .skip = "-"};
  for (const std::string text :
       {"e-\u0301e \t\u00df", "\u1100\u1161\u11a8", "e\u0302\u0323e-\xcc", "E - s-s"}) {
    for (const std::string& cuts : inputs::all_strings("|.", text.size() - 1, text.size() - 1)) {
      Chunking chunking = {1};
      for (const char cut : cuts) cut == '|' ? chunking.push_back(1) : void(++chunking.back());
      static const pawl::PatternSet set(words, options);
      ASSERT_EQ(
          differences::of_chunks(set, text, naive::folded_matches(text, words, options), chunking),
          "")
          << text << ' ' << cuts;
    }
  }
}

TEST(OptionAnswers, EveryLetterOfTheCommonAlphabets) {
  std::string text;
  for (const auto& [first, end] : {std::pair(0xc0U, 0x2b0U), {0x386, 0x483}, {0x1e00, 0x1f00}}) {
    for (char32_t code = first; code < end; ++code) {
      if (code >= 0x800) text += static_cast<char>(0xe0 | code >> 12);
      text += static_cast<char>(code >= 0x800 ? 0x80 | (code >> 6 & 0x3f) : 0xc0 | code >> 6);
      text += static_cast<char>(0x80 | (code & 0x3f));
      text.append(code % 7 == 0 ? code % 90 : 0, '.');
    }
  }
  Words words = {"\u03b1", "\u03c9", "\u0435", "\u044f", "\u0142", "\u00e6", "\u1ec7"};
  for (char letter = 'a'; letter <= 'z'; ++letter) words.emplace_back(1, letter);
  for (const auto letter_case : {pawl::Case::sensitive, pawl::Case::unicode_insensitive}) {
    for (const bool ignore_accents : {false, true}) {
      const pawl::Options options = {.letter_case = letter_case,
                                     .normalization = pawl::Normalization::nfc,
                                     .ignore_accents = ignore_accents};
      EXPECT_EQ(differences::of_folding(text, words, options, {1501, 3, 70}), "");
    }
  }
}

TEST(OptionAnswers, Elements) {
  check_property([](Random& random, pawl::Case letter_case) {
    const std::size_t size = std::size_t{1} << random.below(4);
    const Words words = random.words(random.size_up_to(30), 1, random.below(8) == 0 ? 300 : 16);
    const std::string text = random.text(words, longest_text(random));
    Matches all =
        naive::overlapping(naive::fold(text, letter_case), naive::fold(words, letter_case));
    std::erase_if(all, [size](const pawl::Match& match) { return match.offset % size != 0; });
    return differences::of_every_search(
        pawl::PatternSet(words, {.letter_case = letter_case, .element_size = size}), text, all,
        chunking_for(random, text.size()));
  });
}

TEST(OptionAnswers, Signatures) {
  GuardedPages pages(1 << 16);
  check_property([&](Random& random, pawl::Case /*unused*/) {
    Words words = random.words(random.size_up_to(30), 1, random.below(8) == 0 ? 200 : 10);
    const std::string text = random.text(words, longest_text(random));
    const std::size_t rarity = 1 + random.below(8);
    for (std::string& word : words) {
      word = naive::hex_of(word.substr(0, 256));
      const std::size_t kept = random.below(word.size());
      for (std::size_t i = 0; i < word.size(); ++i) {
        if (i != kept && rarity != 8 && random.below(rarity) == 0) word[i] = '?';
      }
    }
    return differences::of_every_search(pawl::PatternSet::from_hex(words), pages.put_last(text),
                                        naive::masked_matches(text, words),
                                        chunking_for(random, text.size()));
  });
}

TEST(OptionAnswers, MoreMatchesUnderWayThanTheQueueHolds) {
  const std::string text = std::string(1500, 'a') + 'b' + std::string(900, 'a');
  const Words words = {"a", "aa", std::string(700, 'a'), std::string(700, 'a') + 'b',
                       std::string(800, 'a')};
  EXPECT_EQ(differences::of_every_search(pawl::PatternSet(words), text,
                                         naive::overlapping(text, words), {1000, 3}),
            "");
  Words signatures;
  while (signatures.size() < 700) {
    std::string& own = signatures.emplace_back("61");
    for (std::size_t bits = signatures.size(); bits != 0; bits /= 2)
      own += bits % 2 == 0 ? '?' : "61"[own.size() % 2];
    own.resize(14, '?');
  }
  const std::string run = text.substr(1480, 40);
  EXPECT_EQ(differences::of_every_search(pawl::PatternSet::from_hex(signatures), run,
                                         naive::masked_matches(run, signatures), {9}),
            "");
}

/// Looks up every substring, which a scan for each of so many patterns would take too long for.
Matches by_look_up(std::string_view text, const Words& words, bool whole_words) {
  std::unordered_map<std::string_view, std::size_t> first;
  for (std::size_t i = 0; i < words.size(); ++i) first.emplace(words[i], i);
  const auto is_word = [&](std::size_t at) {
    return whole_words && at < text.size() && text[at] >= '0';
  };
  Matches found;
  for (std::size_t start = 0; start < text.size(); ++start) {
    for (std::size_t size = 1; size <= 40 && start + size <= text.size(); ++size) {
      const auto word = first.find(text.substr(start, size));
      if (word != first.end() && !is_word(start - 1) && !is_word(start + size)) {
        found.push_back({start, size, word->second});
      }
    }
  }
  return naive::by_end(found);
}

TEST(Huge, ListsWithNoAutomaton) {
  Random random(1);
  Words words;
  while (words.size() < 210'000) {
    std::string word = std::to_string(random.below(1'000'000));
    if (words.size() % 3 != 0)
      word.insert(0, "www.").append(".example.org").append(random.below(9), 'x');
    words.push_back(word);
  }
  std::string text;
  while (text.size() < 20'000)
    text += words[random.below(words.size())].substr(random.below(2)) + " .k"[random.below(3)];
  for (const auto boundary : {pawl::Boundary::none, pawl::Boundary::word}) {
    const pawl::PatternSet set(words, pawl::Case::sensitive, boundary);
    std::size_t bytes = 0;
    for (const std::string& word : words) bytes += word.size();
    EXPECT_LE(set.memory_usage(), 5 * bytes);
    EXPECT_EQ(
        differences::of_every_search(
            set, text, by_look_up(text, words, boundary == pawl::Boundary::word), {1500, 1, 70, 3}),
        "");
  }
}

}  // namespace
