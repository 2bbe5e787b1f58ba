#include "set_engines.hpp"

#include <algorithm>
#include <pawl/pattern_set.hpp>

#include "vectorscan.hpp"

namespace {

using Search = std::function<Answer(std::string_view)>;
using Compile = std::function<Search(const Words&)>;

template <class Call>
Search in_calls(std::size_t size, const Call& call) {
  return [size, call](std::string_view text) {
    Answer answer{};
    for (std::size_t at = 0; at < text.size(); at += size) answer.add(call(text.substr(at, size)));
    return answer;
  };
}

Compile with_pawl(SetOptions options) {
  return [options](const Words& words) {
    return in_calls(options.call_size,
                    [options, set = pawl::PatternSet(words)](std::string_view text) {
                      Answer answer{};
                      for (const pawl::Match match : set.find_all(text, options.overlap)) {
                        answer.add(match.offset + match.length + match.pattern);
                      }
                      return answer;
                    });
  };
}

Compile with_vectorscan(SetOptions options) {
  return [options](const Words& words) {
    return in_calls(options.call_size, [scanner = Vectorscan(words, HS_MODE_BLOCK)](
                                           std::string_view text) { return scanner.scan(text); });
  };
}

Compile with_rust(SetOptions options, RustKind kind, bool prefilter) {
  return [=](const Words& words) {
    std::vector<Slice> slices(words.size());
    std::transform(words.begin(), words.end(), slices.begin(), slice);
    const bool leftmost = options.overlap == pawl::Overlap::no;
    const std::shared_ptr<RustSet> set(
        rust_set_compile(slices.data(), slices.size(), kind, leftmost, prefilter), rust_set_free);
    return [set, options](std::string_view text) {
      return rust_set_find_all(set.get(), slice(text), options.call_size);
    };
  };
}

}  // namespace

void add_set_engines(const Cell& cell, const GetSetWork& work, SetOptions options) {
  const auto add = [&](const char* engine, const Compile& compile) {
    cell.add(engine, [work, compile] {
      std::vector<Search> searches;
      for (const Words& words : work().sets) searches.push_back(compile(words));
      return [searches, text = work().text] {
        Answer answer{};
        for (const Search& search : searches) answer.add(search(text));
        return answer;
      };
    });
  };
  add("pawl", with_pawl(options));
  if (options.overlap == pawl::Overlap::yes) add("Vectorscan", with_vectorscan(options));
  add("aho-corasick", with_rust(options, RustKind::aho_corasick, true));
  add("aho-corasick DFA", with_rust(options, RustKind::aho_corasick_dfa, true));
  add("aho-corasick DFA, no prefilter", with_rust(options, RustKind::aho_corasick_dfa, false));
  add("daachorse", with_rust(options, RustKind::daachorse, true));
  add("daachorse, no prefilter", with_rust(options, RustKind::daachorse, false));
  if (options.by_character) {
    add("daachorse by character", with_rust(options, RustKind::daachorse_charwise, true));
  }
}

void add_set_compilers(const Cell& cell, const GetSetWork& work) {
  const auto add = [&](const char* engine, const Compile& compile) {
    cell.add(engine,
             [=] { return [=] { return Answer{compile(work().sets.front()) != nullptr, 0}; }; });
  };
  add("pawl", with_pawl({pawl::Overlap::yes}));
  add("Vectorscan", with_vectorscan({pawl::Overlap::yes}));
  add("aho-corasick", with_rust({pawl::Overlap::no}, RustKind::aho_corasick, true));
  add("daachorse", with_rust({pawl::Overlap::no}, RustKind::daachorse, true));
}
