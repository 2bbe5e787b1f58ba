// The kinds of list that people search for, each in the kind of text where they do.
#include <algorithm>
#include <bit>
#include <set>

#include "generated.hpp"
#include "set_engines.hpp"

namespace {

SetWork common_words(std::size_t size, std::size_t sets) {
  const std::string_view text = text_of("English", set_text_size);
  return {text, draw_sets(words_of(text, 3), size, sets)};
}

SetWork urls(std::size_t size) {
  Random random = seeded(size);
  const Words list = list_of(size, url, random);
  return {access_log(address, now_and_then(list, url), random), {list}};
}

SetWork addresses() {
  Random random = seeded(4);
  const Words list = list_of(10000, address, random);
  return {access_log(now_and_then(list, address), url, random), {list}};
}

/// Source code into which each of 200 tokens has leaked once.
SetWork tokens(bool with_short_one) {
  Random random = seeded(40);
  Words list = list_of(200, [](Random& r) { return letters(alphanumerics, 40, r); }, random);
  std::string text(text_of("C", set_text_size));
  for (const std::string& token : list) {
    text.replace(random() % (text.size() - token.size()), token.size(), token);
  }
  if (with_short_one) list.push_back(letters(alphanumerics, 2, random));
  return {kept(text), {list}};
}

/// Runs of two to four characters outside ASCII, from 20,000 places of the text.
SetWork japanese_terms() {
  std::string text(text_of("Japanese", set_text_size));
  // Blanks stand in for the characters that the two ends cut.
  std::fill(text.begin(), std::find(text.begin(), text.end(), '\n'), ' ');
  std::fill(text.rbegin(), std::find(text.rbegin(), text.rend(), '\n'), ' ');
  const auto size_at = [&](std::size_t at) {
    return static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text[at])));
  };
  Random random = seeded(3);
  Words terms;
  while (terms.size() < 20000) {
    const std::size_t start = random() % text.size();
    std::size_t end = start;
    std::size_t missing = 2 + random() % 3;
    for (; missing != 0 && size_at(end) > 1; --missing) end += size_at(end);
    if (missing == 0) terms.push_back(text.substr(start, end - start));
  }
  return {kept(text), {distinct(terms)}};
}

SetWork vocabulary() {
  const std::string_view text = text_of("English", set_text_size);
  return {text, {distinct(words_of(text, 3))}};
}

/// About half come from the part of the genome that is searched.
SetWork kmers() {
  const std::string_view genome = text_of("DNA", 2 * set_text_size);
  const auto kmer = [&](Random& r) {
    return std::string(genome.substr(r() % (genome.size() - 31), 31));
  };
  Random random = seeded(31);
  return {text_of("DNA", set_text_size), {list_of(10000, kmer, random)}};
}

SetWork paths() {
  const std::string_view text = text_of("paths", set_text_size);
  return {text, draw_sets(lines_of(text), 1000, 1)};
}

/// A listing as sha256sum prints it.
SetWork hashes() {
  Random random = seeded(256);
  const Maker hash = [](Random& r) { return letters(hex_digits, 64, r); };
  const Words list = list_of(10000, hash, random);
  const Words files = lines_of(text_of("paths", set_text_size));
  const auto line = [&, any = now_and_then(list, hash)](Random& r) {
    return joined({any(r), "  ", pick(files, r), "\n"});
  };
  return {text_from(line, random), {list}};
}

/// Pieces of a program, of 8 to 32 bytes. Like real signatures, none is mostly padding.
SetWork signatures() {
  const std::string_view program = text_of("executable", 3 * set_text_size / 2);
  const auto signature = [&](Random& r) {
    while (true) {
      const std::size_t size = 8 + r() % 25;
      const std::string_view piece = program.substr(r() % (program.size() - size), size);
      if (2 * std::set(piece.begin(), piece.end()).size() > size) return std::string(piece);
    }
  };
  Random random = seeded(8);
  return {text_of("executable", set_text_size), {list_of(1000, signature, random)}};
}

struct List {
  const char* row;
  SetWork (*make)();
  std::size_t sets = 1;
  std::size_t call_size = set_text_size;
  bool by_character = false;
};

constexpr List lists[] = {
    {"8 words, 60-byte calls", [] { return common_words(8, 4); }, 4, 60},
    {"1,000 words, 60-byte calls", [] { return common_words(1000, 1); }, 1, 60},
    {"20 URLs", [] { return urls(20); }},
    {"10,000 URLs", [] { return urls(10000); }},
    {"200 tokens", [] { return tokens(false); }},
    {"200 tokens and a short one", [] { return tokens(true); }},
    {"10,000 IPv4 addresses", addresses},
    {"Japanese terms", japanese_terms, 1, set_text_size, true},
    {"English vocabulary", vocabulary},
    {"10,000 DNA 31-mers", kmers},
    {"1,000 file paths", paths},
    {"10,000 hashes", hashes},
    {"1,000 binary signatures", signatures},
};

/// Many times the second-level cache, so that repeated runs do not keep a large set's tables warm.
constexpr std::size_t blocklist_text_size = 4 * set_text_size;

std::string md5(Random& random) { return letters(hex_digits, 32, random); }

std::string domain(Random& random) {
  static const Words words = distinct(words_of(lowercase(text_of("English", cached_size)), 3));
  static constexpr const char* endings[] = {".com", ".com", ".com", ".net", ".org", ".ru", ".io"};
  return joined({pick(words, random), random() % 4 == 0 ? "-" : "", pick(words, random),
                 pick(endings, random)});
}

SetWork blocklist(std::size_t size, const Maker& make) {
  Random random = seeded(size);
  Words list = unsorted_list_of(size, make, random);
  const auto line = [any = now_and_then(list, make)](Random& r) {
    return joined({"2024-03-12T10:", number(10, 59, r), ":", number(10, 59, r), "Z client=",
                   address(r), " lookup ", any(r), " took=", number(1, 999, r), "ms\n"});
  };
  SetWork work = {text_from(line, random, blocklist_text_size), {}};
  work.sets.push_back(std::move(list));
  return work;
}

void add_blocklist(const std::string& row, std::size_t size, const Maker& make) {
  const GetSetWork work = lazy([=] { return blocklist(size, make); });
  const Cell cell("blocklists", row, "search", blocklist_text_size);
  cell.measure_compiling([work] {
    std::size_t bytes = 0;
    for (const std::string& pattern : work().sets.front()) bytes += pattern.size();
    return bytes;
  });
  add_set_engines(cell, work, {.call_size = blocklist_text_size, .peers = peers_for(size)});
  cell.add("pawl stream", with_pawl(work, {.call_size = 65536, .streamed = true}));
}

/// Each pattern is a run of `filler` and then a word. The text is such runs, and other words.
SetWork after_runs(char filler, std::size_t size) {
  Random random = seeded(size);
  const Maker make = [filler](Random& r) {
    return joined({std::string(16 + r() % 49, filler), letters(lowercase_letters, 6, r)});
  };
  const Words list = list_of(size, make, random);
  const auto record = [filler, any = now_and_then(list, make)](Random& r) {
    return joined({std::string(r() % 200, filler), any(r)});
  };
  return {text_from(record, random, cached_size), {list}};
}

SetWork over_two_letters(std::size_t size) {
  Random random = seeded(size);
  const Maker make = [](Random& r) { return letters("ab", 24 + r() % 17, r); };
  const Words list = unsorted_list_of(size, make, random);
  return {kept(letters("ab", cached_size, random)), {list}};
}

void add_hostile_lists() {
  const auto add = [](const char* row, std::size_t size, auto make, const Words& peers = {}) {
    add_set_engines(Cell("hostile_lists", row, std::to_string(size), cached_size),
                    lazy([=] { return make(size); }), {.peers = peers});
  };
  for (const std::size_t size : {10U, 1000U}) {
    add("runs of spaces", size, [](std::size_t count) { return after_runs(' ', count); });
    add("runs of zeros", size, [](std::size_t count) { return after_runs('\0', count); });
  }
  add("two letters", 1000, over_two_letters);
  add("two letters", 100000, over_two_letters,
      {"aho-corasick", "aho-corasick DFA, no prefilter", "daachorse, no prefilter"});
}

}  // namespace

void add_list_cells() {
  for (const List& list : lists) {
    const GetSetWork work = lazy([make = list.make] { return make(); });
    for (const pawl::Overlap overlap : {pawl::Overlap::yes, pawl::Overlap::no}) {
      const char* const column = overlap == pawl::Overlap::yes ? "overlapping" : "leftmost-longest";
      add_set_engines(
          Cell("lists", list.row, column, set_text_size * list.sets), work,
          {.overlap = overlap, .call_size = list.call_size, .by_character = list.by_character});
    }
  }
  add_hostile_lists();
  add_blocklist("100,000 hashes", 100'000, md5);
  add_blocklist("100,000 domains", 100'000, domain);
  add_blocklist("1,000,000 hashes", 1'000'000, md5);
  add_blocklist("1,000,000 domains", 1'000'000, domain);
}
