// A set of patterns compiled for Unicode case or whole words, and its searches in a whole text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/callback.hpp>
#include <pawl/detail/character_cursor.hpp>
#include <pawl/match.hpp>
#include <string_view>
#include <vector>

#include "characters/alphabet.hpp"
#include "characters/character_skip.hpp"
#include "set/leftmost_links.hpp"
#include "set/suffix_links.hpp"
#include "set/trie.hpp"
#include "set/trie_walk.hpp"

namespace pawl::detail {

/// The trie holds each pattern as letters and marks. It spells one as UTF-8 would spell its number,
/// so most take one symbol, and no suffix of a node starts in the middle of one.
struct CharacterAutomaton {
  /// Requires that no pattern is empty.
  static CharacterAutomaton build(const ByteList& patterns, Alphabet alphabet);

  /// Reports the matches after the cursor, or with none all of them, until `on_match` stops it.
  void resume(std::string_view text, Overlap overlap, std::optional<CharacterCursor>& cursor,
              const OnMatch& on_match) const;
  /// Requires from <= text.size().
  [[nodiscard]] std::optional<Match> find(std::string_view text, std::size_t from) const noexcept;
  /// For a set of one pattern: the offset of its last match, or npos.
  [[nodiscard]] std::size_t rfind(std::string_view text) const noexcept;
  [[nodiscard]] bool contains(std::string_view text) const noexcept;
  [[nodiscard]] std::size_t count(std::string_view text, Overlap overlap) const noexcept;

  /// Where no pattern holds another, the leftmost match is the first to end.
  [[nodiscard]] Report simplest(Report report) const noexcept {
    return report == Report::leftmost && !leftmost ? Report::first_to_end : report;
  }

  [[nodiscard]] Node child(Node node, Letter letter) const noexcept {
    if (letter < 0x80) return trie.child(node, trie.symbols[letter]);
    const std::uint32_t size = unicode::encoded_size(letter);
    for (std::uint32_t i = 0; i < size && node != no_node; ++i) {
      node = trie.child(node, trie.symbols[unicode::encoded_byte(letter, size, i)]);
    }
    return node;
  }

  Alphabet alphabet;
  CharacterSkip skip;
  Trie trie;
  SuffixLinks suffixes;
  std::optional<LeftmostLinks> leftmost;  ///< Only if some pattern holds another.
  std::vector<std::uint32_t> lengths;     ///< Per pattern, in symbols.
  std::uint32_t deepest;                  ///< The greatest of the lengths.
  std::size_t longest_match;              ///< In bytes of text.
};

}  // namespace pawl::detail
