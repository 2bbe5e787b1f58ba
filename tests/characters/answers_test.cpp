// Unicode case and whole words against a naive search over characters.
#include <gtest/gtest.h>

#include "characters/character_differences.hpp"
#include "characters/spelling.hpp"
#include "support/inputs.hpp"
#include "support/pages.hpp"
#include "support/property.hpp"

namespace {

using differences::character_options;

struct Sample {
  Sample(inputs::Random& random, std::size_t count, std::size_t longest_word,
         std::size_t longest_text)
      : options(character_options[random.below(character_options.size())]),
        words(random.words(count, random.size_up_to(6), longest_word)) {
    const auto below = [&random](std::size_t limit) { return random.below(limit); };
    const inputs::Spelling spell(below);
    text = spell(random.text(words, longest_text), below);
    for (std::string& word : words) word = spell(word, below);
  }

  naive::Options options;
  naive::Words words;
  std::string text;
};

TEST(CharacterAnswers, RandomSearchesBesideUnreadablePages) {
  GuardedPages pages(1 << 16);
  check_property([&](inputs::Random& random, pawl::Case /*unused*/) {
    const Sample sample(random, random.size_up_to(40), random.below(8) == 0 ? 300 : 12, 2000);
    return differences::of_searches(
        random.below(2) == 0 ? pages.put_first(sample.text) : pages.put_last(sample.text),
        sample.words, sample.options);
  });
}

TEST(CharacterAnswers, RandomSplits) {
  check_property([](inputs::Random& random, pawl::Case /*unused*/) {
    const Sample sample(random, random.size_up_to(24), random.below(8) == 0 ? 300 : 12, 1000);
    const std::size_t size = sample.text.size();
    const differences::Chunking chunking = {random.size_up_to(size + 1), random.below(3),
                                            random.size_up_to(200)};
    return differences::of_streams(sample.text, sample.words, sample.options, chunking,
                                   size * size / (chunking[0] + chunking[2]) < 2000);
  });
}

TEST(CharacterAnswers, AnInvalidByteIsNotHeldAsTheStartOfACharacter) {
  for (const naive::Options options : character_options) {
    EXPECT_EQ(differences::of_streams("\xd0\xd0\xd0", {"\u0404\u0404", "k"}, options, {1}, true),
              "");
  }
}

TEST(CharacterAnswers, EverySplitOfShortTexts) {
  const naive::Words words = {"k", "k s", "\u00df", "s\xe2", "\x84", " ", "\U00010428"};
  for (const std::string text :
       {"\u212a \u017f\u212a", "K S\xe2\x84 k", "\u1e9e\u2014\u00df", "s\u212a\x84k\xe2",
        "\xf0\x90\x90k\U00010400", "k\u0301 k  s", "\u212a\xe2\xe2"}) {
    for (const std::string& cuts : inputs::all_strings("|.", text.size() - 1, text.size() - 1)) {
      differences::Chunking chunking = {1};
      for (const char cut : cuts) cut == '|' ? chunking.push_back(1) : void(++chunking.back());
      for (const naive::Options options : character_options) {
        ASSERT_EQ(differences::of_streams(text, words, options, chunking, true), "")
            << text << ' ' << cuts;
      }
    }
  }
}

TEST(CharacterAnswers, ALongSpellingIsFoundAtEveryDistanceFromABlockOrTheEnd) {
  for (const naive::Words& words :
       {naive::Words{"ask the quick jackdaws of Kazakhstan"}, {"ask", "skoda"}}) {
    for (const std::string spelt :
         {"a\u017fk the quick jackdaws of Kazakhstan", "ask the quic\u212a jackdaws of kazakhstan",
          "\u017f\u212aoda"}) {
      for (std::size_t before = 0; before < 140; ++before) {
        const std::string text =
            std::string(before, '.') + spelt + std::string(before * 7 % 100, '.');
        ASSERT_EQ(differences::of_searches(text, words, character_options[0]), "") << text;
      }
    }
  }
}

TEST(CharacterAnswers, ALongSpellingIsFoundAtEveryPlaceInABlurredPiece) {
  naive::Words words;
  for (char32_t code = 0x430; code < 0x450; ++code) {
    words.push_back(naive::utf8(code) + "\u0436\u0436\u0436\u0436\u0436\u0436\u0442\u0436");
  }
  for (const std::string spelt : {"\u0411\u0416\u0436\u0436\u0436\u0436\u0436\u1c85\u0436",
                                  "\u0420\u0416\u0436\u0436\u0436\u0436\u0436\u0422\u0436"}) {
    for (std::size_t before = 80; before < 400; ++before) {
      const std::string text = std::string(before, '.') + spelt + std::string(300, '.');
      ASSERT_EQ(differences::of_searches(text, words, character_options[0]), "") << before;
    }
  }
}

// Past 127 letters, and again past 2,047 and 65,535, a letter takes more symbols in the trie.
TEST(CharacterAnswers, ThousandsOfDistinctLetters) {
  inputs::Random random(0);
  naive::Words words(1);
  for (char32_t code = 0x20000; code < 0x31000; ++code) words[0] += naive::utf8(code);
  std::string text = words[0];
  for (int i = 0; i < 200; ++i) {
    words.push_back(words[0].substr(4 * random.size_up_to(0x10ff0), 4 * random.size_up_to(4)));
    text += (i % 2 == 0 ? " " : "") + words[1 + random.below(words.size() - 1)];
  }
  EXPECT_EQ(differences::of_searches(text, words, character_options[1]), "");
  EXPECT_EQ(differences::of_streams(text, words, character_options[1], {1001, 3}, false), "");
  words.emplace_back("k");
  EXPECT_EQ(differences::of_searches(text, words, character_options[0]), "");
}

TEST(CharacterAnswers, EveryPairInTheUnicodeData) {
  naive::Words words;
  std::string text;
  for (const auto& [from, to] : pawl::detail::unicode::foldings) {
    const std::string pair = '.' + naive::utf8(from) + '.' + naive::utf8(to);
    const naive::Matches both = {{1, naive::utf8(from).size(), 0},
                                 {pair.rfind('.') + 1, naive::utf8(to).size(), 0}};
    for (const char32_t code : {from, to}) {
      const pawl::PatternSet set({naive::utf8(code)}, pawl::Case::unicode_insensitive);
      ASSERT_EQ(differences::collect(set.find_all(pair)), both) << pair;
    }
    // Whole words rely on the first, and the documented size of a match on the second.
    ASSERT_TRUE(naive::is_word(from) && naive::is_word(to)) << pair;
    ASSERT_LE(std::max(both[0].length, both[1].length),
              3 * std::min(both[0].length, both[1].length));
    words.push_back(naive::utf8(from));
    text += pair;
  }
  EXPECT_EQ(differences::of_searches(text, words, character_options[1]), "");
}

}  // namespace
