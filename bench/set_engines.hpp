// Every engine that searches for a set, behind one interface.
#pragma once

#include <any>
#include <functional>
#include <map>
#include <pawl/pattern_set.hpp>
#include <string_view>
#include <vector>

#include "cells.hpp"
#include "texts.hpp"

struct SetWork {
  using Compiled = std::map<std::string, std::any>;

  std::string_view text;
  std::vector<Words> sets;  ///< Each is sought in the whole text. None has a word twice.
  /// What the engines have made of the sets, for the next cell that needs the same.
  std::shared_ptr<Compiled> compiled = std::make_shared<Compiled>();
};

using GetSetWork = std::function<const SetWork&()>;

struct SetOptions {
  pawl::Overlap overlap = pawl::Overlap::yes;
  std::size_t call_size = set_text_size;  ///< The text is cut into strings of this size.
  bool streamed = false;                  ///< The strings are the chunks of one stream.
  bool by_character = false;              ///< All is UTF-8, and mostly not ASCII.
  bool any_case = false;     ///< Unless `folded`, the words must be lowercase and the text ASCII.
  bool whole_words = false;  ///< Peers test the ends of each match.
  bool folded = false;       ///< Any case, NFKC, no accents and any space. Peers run after ICU.
  Words peers = {};          ///< The names of those to run. None means all.
};

/// The peers that are worth their time to compile, for a list of this size.
Words peers_for(std::size_t size);

/// What SetOptions::folded means to pawl.
pawl::PatternSet folded_set(const Words& words, pawl::Boundary boundary);

Prepare with_pawl(const GetSetWork& work, const SetOptions& options);

/// Adds pawl, and each peer that can do the work, in each of its fast configurations.
void add_set_engines(const Cell& cell, const GetSetWork& work, const SetOptions& options);

/// The same for compiling the first set.
void add_set_compilers(const Cell& cell, const GetSetWork& work);

/// These two sum the start and the end of each leftmost match.
Run leftmost_spans(const pawl::PatternSet& set, std::string_view text);
Run regex_spans(const std::string& expression, std::string_view text);

std::shared_ptr<RustSet> rust_set(const Words& words, RustKind kind, bool leftmost, bool prefilter);

/// Adds up what `call` gives for each string of `size` bytes.
template <class Call>
Answer in_calls(std::string_view text, std::size_t size, const Call& call) {
  Answer answer{};
  for (std::size_t at = 0; at < text.size(); at += size) answer.add(call(text.substr(at, size)));
  return answer;
}
