#include "set_engines.hpp"

#include <algorithm>
#include <pawl/stream.hpp>

#include "icu.hpp"
#include "vectorscan.hpp"

namespace {

using Search = std::function<Answer(std::string_view)>;

/// `compile(words)` for each set. It is done once for all cells that give the same `key`.
template <class Compile>
const auto& compiled(const SetWork& work, const std::string& key, const Compile& compile) {
  using All = std::vector<decltype(compile(Words()))>;
  std::any& slot = (*work.compiled)[key];
  if (!slot.has_value()) {
    All& all = slot.emplace<All>();
    for (const Words& words : work.sets) all.push_back(compile(words));
  }
  return std::any_cast<const All&>(slot);
}

/// Folding moves the peers' offsets, so then only the counts can be compared.
Run run_all(std::vector<Search> searches, std::string_view text, bool folded) {
  return [searches = std::move(searches), text, folded] {
    Answer answer{};
    for (const Search& search : searches) answer.add(search(text));
    return Answer{answer.count, folded ? 0 : answer.checksum};
  };
}

pawl::PatternSet pawl_set(const Words& words, const SetOptions& options) {
  const pawl::Boundary boundary = options.whole_words ? pawl::Boundary::word : pawl::Boundary::none;
  if (options.folded) return folded_set(words, boundary);
  return pawl::PatternSet(
      words, options.any_case ? pawl::Case::unicode_insensitive : pawl::Case::sensitive, boundary);
}

Search search_with(const pawl::PatternSet& set, const SetOptions& options) {
  if (options.streamed) {
    return [size = options.call_size,
            stream = pawl::Stream(set, options.overlap)](std::string_view text) mutable {
      Answer answer{};
      const auto add = [&answer](pawl::Match match) {
        answer.add(match.offset + match.length + match.pattern);
      };
      for (std::size_t at = 0; at < text.size(); at += size)
        stream.feed(text.substr(at, size), add);
      stream.finish(add);
      return answer;
    };
  }
  return [set, size = options.call_size, overlap = options.overlap](std::string_view text) {
    return in_calls(text, size, [&](std::string_view string) {
      Answer answer{};
      for (const pawl::Match match : set.find_all(string, overlap)) {
        answer.add(match.offset + match.length + match.pattern);
      }
      return answer;
    });
  };
}

Search search_with(const Vectorscan& scanner, const SetOptions& options) {
  return [&scanner, options](std::string_view text) {
    if (options.streamed) return scanner.stream(text, options.call_size, options.whole_words);
    return in_calls(text, options.call_size, [&](std::string_view string) {
      return scanner.scan(string, options.whole_words);
    });
  };
}

/// These take no chunks. For a stream they get the whole text at once, which flatters them.
Search search_with(const std::shared_ptr<RustSet>& set, const SetOptions& options) {
  return [set, options](std::string_view text) {
    return rust_set_find_all(set.get(), slice(text),
                             options.streamed ? text.size() : options.call_size, options.any_case,
                             options.whole_words);
  };
}

/// A stream is folded in one piece, as ICU cannot resume.
Search after_icu(const Search& search, const SetOptions& options) {
  return [search, options, buffer = std::string()](std::string_view text) mutable {
    return in_calls(text, options.streamed ? text.size() : options.call_size,
                    [&](std::string_view string) { return search(fold_with_icu(string, buffer)); });
  };
}

/// `key` names what `compile(words)` makes.
template <class Compile>
Prepare with_peer(const GetSetWork& work, const SetOptions& options, const std::string& key,
                  Compile compile) {
  return [=] {
    std::vector<Search> searches;
    if (!options.folded) {
      for (const auto& set : compiled(work(), key, compile))
        searches.push_back(search_with(set, options));
      return run_all(searches, work().text, false);
    }
    SetOptions exact = options;
    exact.any_case = false;
    if (!options.streamed) exact.call_size = std::string_view::npos;
    const auto compile_folded = [&](Words words) {
      for (std::string& word : words) word = fold_with_icu(word);
      return compile(words);
    };
    // Words that folding leaves alone need not be compiled again.
    const bool unchanged = std::ranges::all_of(
        compiled(work(), "unchanged",
                 [](const Words& words) {
                   return std::ranges::all_of(
                       words, [](const std::string& word) { return fold_with_icu(word) == word; });
                 }),
        std::identity());
    for (const auto& set : compiled(work(), unchanged ? key : key + " folded", compile_folded)) {
      searches.push_back(after_icu(search_with(set, exact), options));
    }
    return run_all(searches, work().text, true);
  };
}

std::string key_of(const std::string& engine, std::initializer_list<bool> settings) {
  std::string key = engine;
  for (const bool setting : settings) key += setting ? '1' : '0';
  return key;
}

}  // namespace

Words peers_for(std::size_t size) {
  if (size > 100'000) return {"Vectorscan", "daachorse, no prefilter"};
  if (size > 30'000)
    return {"Vectorscan", "aho-corasick", "aho-corasick DFA, no prefilter",
            "daachorse, no prefilter"};
  return {};
}

std::shared_ptr<RustSet> rust_set(const Words& words, RustKind kind, bool leftmost,
                                  bool prefilter) {
  std::vector<Slice> slices(words.size());
  std::transform(words.begin(), words.end(), slices.begin(), slice);
  return {rust_set_compile(slices.data(), slices.size(), kind, leftmost, prefilter), rust_set_free};
}

Prepare with_pawl(const GetSetWork& work, const SetOptions& options) {
  return [=] {
    const std::string key = key_of("pawl", {options.any_case, options.whole_words, options.folded});
    std::vector<Search> searches;
    for (const pawl::PatternSet& set :
         compiled(work(), key, [&](const Words& words) { return pawl_set(words, options); })) {
      searches.push_back(search_with(set, options));
    }
    return run_all(std::move(searches), work().text, options.folded);
  };
}

void add_set_engines(const Cell& cell, const GetSetWork& work, const SetOptions& options) {
  const auto add = [&](const std::string& engine, std::initializer_list<bool> settings,
                       auto compile) {
    if (!options.peers.empty() && std::ranges::count(options.peers, engine) == 0) return;
    cell.add((options.folded ? "ICU, then " : "") + engine,
             with_peer(work, options, key_of(engine, settings), compile));
  };
  const bool leftmost = options.overlap == pawl::Overlap::no;
  const auto add_rust = [&](const char* engine, RustKind kind, bool prefilter) {
    add(engine, {leftmost},
        [=](const Words& words) { return rust_set(words, kind, leftmost, prefilter); });
  };

  cell.add("pawl", with_pawl(work, options));
  if (options.folded) {
    add("pawl", {options.whole_words}, [whole = options.whole_words](const Words& words) {
      return pawl_set(words, {.whole_words = whole});
    });
  }
  if (!leftmost) {
    const bool caseless = options.any_case && !options.folded;
    add("Vectorscan", {options.streamed, caseless},
        [caseless, streamed = options.streamed](const Words& words) {
          return Vectorscan(words, streamed ? HS_MODE_STREAM : HS_MODE_BLOCK,
                            {.flags = caseless ? HS_FLAG_CASELESS : 0U});
        });
  }
  add_rust("aho-corasick", RustKind::aho_corasick, true);
  add_rust("aho-corasick DFA", RustKind::aho_corasick_dfa, true);
  add_rust("aho-corasick DFA, no prefilter", RustKind::aho_corasick_dfa, false);
  add_rust("daachorse", RustKind::daachorse, true);
  add_rust("daachorse, no prefilter", RustKind::daachorse, false);
  if (options.by_character) add_rust("daachorse by character", RustKind::daachorse_charwise, true);
}

void add_set_compilers(const Cell& cell, const GetSetWork& work) {
  const auto add = [&](const char* engine, auto compile) {
    cell.add(engine, [=] {
      return [compile, &words = work().sets.front()] {
        compile(words);
        return Answer{words.size(), 0};
      };
    });
  };
  add("pawl", [](const Words& words) { return pawl::PatternSet(words); });
  add("Vectorscan",
      [](const Words& words) { return Vectorscan(words, HS_MODE_BLOCK, {.cached = false}); });
  add("aho-corasick",
      [](const Words& words) { return rust_set(words, RustKind::aho_corasick, true, true); });
  add("daachorse",
      [](const Words& words) { return rust_set(words, RustKind::daachorse, true, true); });
}

Run leftmost_spans(const pawl::PatternSet& set, std::string_view text) {
  return [set, text] {
    Answer answer{};
    for (const pawl::Match match : set.find_all(text, pawl::Overlap::no)) {
      answer.add(2 * match.offset + match.length);
    }
    return answer;
  };
}

Run regex_spans(const std::string& expression, std::string_view text) {
  const std::shared_ptr<Regex> regex(regex_compile_expression(slice(expression)), regex_free);
  return [regex, text] { return regex_find_all(regex.get(), slice(text)); };
}
