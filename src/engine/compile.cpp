// The one place that chooses an engine:
//
//   Engine         The text is             The patterns are matched by
//   KmpEngine      read as it is           KMP alone, for one pattern with no boundaries
//   DirectEngine   read as it is           a ByteMatcher: OnePattern, ManyPatterns or Signatures
//   FoldingEngine  folded, piece by piece  a ByteMatcher: OnePattern or ManyPatterns
#include "engine/compile.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "base/ascii.hpp"
#include "base/paths.hpp"
#include "engine/direct_engine.hpp"
#include "engine/empty_engine.hpp"
#include "engine/folding_engine.hpp"
#include "engine/kmp_engine.hpp"
#include "set/hex.hpp"
#include "set/many_patterns.hpp"
#include "set/one_pattern.hpp"
#include "set/signatures.hpp"
#include "text/pattern_folder.hpp"

namespace pawl::detail {
namespace {

[[noreturn]] void refuse(const std::string& cause) {
  throw std::invalid_argument("pawl: " + cause);
}

/// Whether some option needs the tables of a Folding.
bool has_character_options(const Options& options) {
  return options.letter_case == Case::unicode_insensitive ||
         options.normalization != Normalization::none || options.ignore_accents ||
         options.any_space || !options.skip.empty() || !options.equate.empty() ||
         !options.word_characters.empty();
}

void check(const Options& options) {
  const std::size_t size = options.element_size;
  if (size != 1 && size != 2 && size != 4 && size != 8) {
    refuse("element_size is " + std::to_string(size) + ", and must be 1, 2, 4 or 8");
  }
  if (size != 1 && (has_character_options(options) || options.boundary != Boundary::none)) {
    refuse(
        "elements wider than a byte are not UTF-8, so they have no words, Unicode case or folding");
  }
  if (!options.word_characters.empty() && options.boundary == Boundary::none) {
    refuse("word_characters has no effect unless whole words are sought");
  }
  if (!options.rules.utf8 &&
      (options.normalization != Normalization::none || options.ignore_accents)) {
    refuse("normalization and ignore_accents need UTF-8, which the rules turn off");
  }
}

/// The patterns and options as the byte engines take them.
struct Prepared {
  Prepared(const ByteList& patterns, const Options& options);

  std::optional<Folding> folding;  ///< Only if the text has to be folded.
  ByteList folded;                 ///< Empty if folding leaves every pattern as it is.
  Boundaries boundaries;
  bool fold_ascii;
  std::size_t expanded_size = 0;  ///< With the boundaries that the automaton spells.

 private:
  void fold(const ByteList& patterns);
  void count_expanded(std::size_t size);
};

Prepared::Prepared(const ByteList& patterns, const Options& options)
    : fold_ascii(options.letter_case != Case::sensitive) {
  check(options);
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (patterns[i].empty()) refuse("pattern " + std::to_string(i) + " of the set is empty");
  }
  std::u32string extra_words;
  if (has_character_options(options)) {
    folding.emplace(options, patterns);
    fold_ascii = folding->ignores_ascii_case();
    if (options.boundary != Boundary::none) extra_words = folding->extra_words(options);
    if (folding->is_identity()) folding.reset();
  }
  boundaries = Boundaries(options, std::move(extra_words),
                          options.boundary == Boundary::none || is_ascii(patterns.bytes()));
  if (folding && !folding->leaves_alone(patterns.bytes())) fold(patterns);

  // Each byte has at most two boundary symbols, so only a huge list has to be counted.
  const ByteList& own = folded.size() != 0 ? folded : patterns;
  expanded_size = 0;
  for (std::size_t i = 0; i < own.size(); ++i) {
    const bool near_limit =
        3 * own[i].size() >= max_pattern_size || 4 * own.total_size() > max_list_size;
    const std::size_t most = boundaries.has_any() ? 3 * own[i].size() + 1 : own[i].size();
    count_expanded(near_limit && boundaries.has_any() ? Trie::spelt_size(own[i], boundaries)
                                                      : most);
  }
}

void Prepared::fold(const ByteList& patterns) {
  PatternFolder folder(*folding);
  folded.reserve(patterns.size(), patterns.total_size());
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const std::string_view own = folder.fold(patterns[i]);
    if (own.empty())
      refuse("pattern " + std::to_string(i) + " folds to nothing: all of it is passed over");
    count_expanded(own.size());
    folded.push_back(own);
  }
  folded.pad();
}

void Prepared::count_expanded(std::size_t size) {
  expanded_size += size;
  if (size > max_pattern_size || expanded_size > max_list_size) {
    throw std::length_error(std::string("pawl: folding and word boundaries expand ") +
                            (size > max_pattern_size ? "a pattern past the limit of 256 MiB"
                                                     : "the set past the limit of 1 GiB"));
  }
}

std::unique_ptr<const ByteMatcher> matcher_for(const ByteList& patterns, bool fold,
                                               const Boundaries& boundaries) {
  if (patterns.size() == 1 && !is_banned(Path::kmp)) {
    return std::make_unique<OnePattern>(patterns[0], fold, boundaries);
  }
  return std::make_unique<ManyPatterns>(patterns, fold, boundaries);
}

std::unique_ptr<const ByteMatcher> exact_matcher_for(const ByteList& patterns) {
  return matcher_for(patterns, false, {});
}

std::shared_ptr<Engine> choose(ByteList patterns, const Options& options) {
  patterns.pad();
  Prepared prepared(patterns, options);
  const Boundaries& boundaries = prepared.boundaries;
  if (prepared.folding) {
    auto engine =
        std::make_shared<FoldingEngine>(std::move(patterns), options, std::move(*prepared.folding));
    engine->compiled_patterns = std::move(prepared.folded);
    const ByteList& sought =
        engine->compiled_patterns.size() != 0 ? engine->compiled_patterns : engine->patterns;
    engine->adopt(matcher_for(sought, prepared.fold_ascii, boundaries), sought, boundaries);
    return engine;
  }
  if (patterns.size() == 1 && !boundaries.has_any() && !is_banned(Path::kmp)) {
    auto engine = std::make_shared<KmpEngine>(patterns[0], prepared.fold_ascii, options);
    engine->patterns = std::move(patterns);
    return engine;
  }
  auto engine = std::make_shared<DirectEngine>(std::move(patterns), options);
  engine->adopt(matcher_for(engine->patterns, prepared.fold_ascii, boundaries));
  return engine;
}

}  // namespace

std::shared_ptr<const Engine> compile_pattern(std::string_view pattern, const Options& options) {
  const bool by_character = has_character_options(options);
  if (pattern.empty()) {
    Prepared prepared({}, options);
    return std::make_shared<EmptyEngine>(options, std::move(prepared.boundaries),
                                         by_character && options.rules.utf8);
  }
  // The commonest case takes no copy of the pattern into a list.
  if (!by_character && options.boundary == Boundary::none && options.element_size == 1) {
    return std::make_shared<KmpEngine>(pattern, options.letter_case != Case::sensitive, options);
  }
  return choose(ByteList::copy_of(std::array{pattern}), options);
}

std::shared_ptr<const Engine> compile_set(ByteList patterns, const Options& options) {
  const std::shared_ptr<Engine> engine = choose(std::move(patterns), options);
  engine->is_set = true;
  return engine;
}

std::shared_ptr<const Engine> compile_signatures(ByteList hex) {
  MaskedList parsed = parse_signatures(hex);
  auto engine = std::make_shared<DirectEngine>(std::move(hex), Options());
  engine->is_set = true;
  if (parsed.masks.bytes().find_first_not_of('\xff') == npos) {
    engine->compiled_patterns = std::move(parsed.values);
    engine->adopt(exact_matcher_for(engine->compiled_patterns));
  } else {
    engine->adopt(std::make_unique<Signatures>(std::move(parsed), exact_matcher_for));
  }
  return engine;
}

std::size_t check_patterns(const ByteList& patterns, const Options& options) {
  return Prepared(patterns, options).expanded_size;
}

}  // namespace pawl::detail
