// Sets that get their text a line or a packet at a time: streams, masking and replacing.
#include <pawl/pawl.hpp>

#include "generated.hpp"
#include "set_engines.hpp"

namespace {

/// A clean log, and passwords and keys of the usual shapes.
SetWork secrets() {
  Random random = seeded(50);
  const Maker secret = [](Random& r) {
    static constexpr const char* prefixes[] = {"", "", "ghp_", "sk-", "AKIA"};
    return joined({pick(prefixes, r), letters(alphanumerics, 12 + r() % 29, r)});
  };
  const Words list = list_of(50, secret, random);
  return {access_log(address, url, random), {list}};
}

SetWork stop_strings() {
  return {text_of("English", set_text_size), {{"</s>", "<|im_end|>", "\n\nUser:", "Observation:"}}};
}

SetWork words() {
  const std::string_view text = text_of("English", set_text_size);
  return {text, draw_sets(distinct(words_of(text, 5)), 1000, 1)};
}

void add_streams() {
  static constexpr std::pair<const char*, SetWork (*)()> lists[] = {
      {"4 stop strings", stop_strings}, {"50 secrets", secrets}, {"1,000 words", words}};
  for (const auto& [row, make] : lists) {
    const GetSetWork work = lazy([make = make] { return make(); });
    for (const std::size_t chunk : {4U, 16U, 80U, 1500U, 65536U}) {
      add_set_engines(Cell("set_stream", row, std::to_string(chunk), set_text_size), work,
                      {.call_size = chunk, .streamed = true, .peers = {"Vectorscan"}});
    }
  }
}

/// `make(set)` returns a function that gives how many bytes of a line come out unmasked.
template <class Make>
Prepare on_clean_lines(std::size_t count, Make make) {
  return [=] {
    const SetWork work = secrets();
    Words lines = lines_of(work.text);
    lines.resize(count);
    for (std::string& line : lines) line += '\n';
    return [lines, call = make(pawl::PatternSet(work.sets.front()))]() mutable {
      Answer answer{};
      for (const std::string& line : lines) answer.add(call(line));
      return answer;
    };
  };
}

void add_redacting() {
  using Line = std::string_view;
  constexpr std::size_t lines = 4096;
  const auto add = [](const char* row, auto make) {
    const Cell cell("own_calls", row, "time", lines, Unit::calls);
    cell.add("pawl", on_clean_lines(lines, make));
    cell.add("contains", on_clean_lines(lines, [](const pawl::PatternSet& set) {
               return [set](Line line) { return set.contains(line) ? 0 : line.size(); };
             }));
  };
  add("redact", [](const pawl::PatternSet& set) {
    return [set](Line line) { return pawl::redact(line, set).size(); };
  });
  add("Redactor", [](const pawl::PatternSet& set) {
    return [redactor = pawl::Redactor(set)](Line line) mutable {
      std::size_t size = 0;
      redactor.feed(line, [&size](std::string_view piece) { size += piece.size(); });
      return size;
    };
  });
}

void add_escaping(const char* name, std::size_t call_size) {
  static const Words specials = {"&", "<", ">", "\"", "'"};
  static const Words escapes = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  const Cell cell("escapes", name, std::to_string(call_size), cached_size);
  cell.add("pawl", [=] {
    return [call_size, text = text_of(name, cached_size), set = pawl::PatternSet(specials)] {
      return in_calls(text, call_size, [&](std::string_view string) {
        return sample(pawl::replace(string, set, escapes));
      });
    };
  });
  const auto add = [&](const char* engine, bool prefilter) {
    cell.add(engine, [=] {
      std::vector<Slice> slices;
      for (const std::string& escape : escapes) slices.push_back(slice(escape));
      return [call_size, slices, text = text_of(name, cached_size),
              set = rust_set(specials, RustKind::aho_corasick_dfa, true, prefilter)] {
        return rust_set_replace(set.get(), slice(text), call_size, slices.data(), slices.size());
      };
    });
  };
  add("aho-corasick DFA", true);
  add("aho-corasick DFA, no prefilter", false);
}

}  // namespace

void add_line_cells() {
  add_streams();
  add_redacting();
  for (const char* name : {"HTML", "C", "English"}) {
    for (const std::size_t call_size : {std::size_t{80}, std::size_t{1500}, cached_size})
      add_escaping(name, call_size);
  }
}
