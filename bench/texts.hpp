// The texts that prepare.py has extracted, and patterns drawn from them.
#pragma once

#include <array>
#include <cstddef>
#include <random>
#include <string>
#include <string_view>
#include <vector>

using Words = std::vector<std::string>;

inline constexpr std::array text_names = {"English", "C",   "Russian",
                                          "Chinese", "DNA", "executable"};

/// Fits the second-level cache of most processors.
inline constexpr std::size_t cached_size = std::size_t{512} << 10;

inline constexpr std::size_t set_text_size = std::size_t{2} << 20;

/// `size` bytes from the middle of a text, which is repeated if it is shorter. Lives until exit.
std::string_view text_of(const std::string& name, std::size_t size);

/// The English text, with blanks for its few bytes outside ASCII, where engines differ on words.
std::string_view ascii_english(std::size_t size);

/// With ASCII's letters in lowercase.
std::string lowercase(std::string_view text);

/// The same draws for every engine, and others with another value of PAWL_SEED.
std::mt19937_64 seeded(std::size_t salt);

/// Whether some occurrences of the pattern overlap.
bool overlaps_itself(std::string_view text, std::string_view pattern);

/// Substrings from random places. Every fourth has one byte changed until the text lacks it.
/// None overlaps itself in the text: peers restart after each match, which would flatter pawl.
Words draw_patterns(std::string_view text, std::size_t size, std::size_t count);

/// A view of a copy that lives until exit.
std::string_view kept(const std::string& text);

/// Every run of letters, underscores and bytes outside ASCII that has at least `shortest` bytes.
Words words_of(std::string_view text, std::size_t shortest);

/// In order, and each once.
Words distinct(Words words);

/// `count` sets of `size` different words. A word that is listed often is likelier to be drawn.
std::vector<Words> draw_sets(Words words, std::size_t size, std::size_t count);
