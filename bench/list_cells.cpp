// The kinds of list that people search for, each in the kind of text where they do.
#include <algorithm>
#include <bit>
#include <set>

#include "set_engines.hpp"

namespace {

using Random = std::mt19937_64;
using Maker = std::function<std::string(Random&)>;

/// One record of a generated text in this many holds an item of the list.
constexpr std::size_t records_per_hit = 20;

constexpr std::string_view hex_digits = "0123456789abcdef";
constexpr std::string_view alphanumerics =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

template <class Items>
const auto& pick(const Items& items, Random& random) {
  return items[random() % std::size(items)];
}

std::string letters(std::string_view alphabet, std::size_t size, Random& random) {
  std::string string(size, '\0');
  for (char& letter : string) letter = pick(alphabet, random);
  return string;
}

/// A number from `least` to `most`.
std::string number(std::size_t least, std::size_t most, Random& random) {
  return std::to_string(least + random() % (most - least + 1));
}

Words list_of(std::size_t size, const Maker& make, Random& random) {
  std::set<std::string> items;
  while (items.size() < size) items.insert(make(random));
  return {items.begin(), items.end()};
}

/// Mostly items like those of the list, and now and then one from it.
Maker now_and_then(const Words& list, const Maker& make) {
  return [list, make](Random& random) {
    return random() % records_per_hit == 0 ? pick(list, random) : make(random);
  };
}

std::string_view text_from(const Maker& record, Random& random) {
  std::string text;
  while (text.size() < set_text_size) text += record(random);
  return kept(text.substr(0, set_text_size));
}

/// Unlike the operands of +, the parts are made in order, so all compilers draw the same text.
std::string joined(std::initializer_list<std::string> parts) {
  std::string whole;
  for (const std::string& part : parts) whole += part;
  return whole;
}

std::string address(Random& random) {
  return joined({number(1, 223, random), ".", number(0, 255, random), ".", number(0, 255, random),
                 ".", number(1, 254, random)});
}

std::string url(Random& random) {
  static const Words words = distinct(words_of(text_of("English", cached_size), 4));
  return joined({"https://www.example.com/products/", pick(words, random), "/", pick(words, random),
                 "-", number(1, 99999, random)});
}

std::string_view access_log(const Maker& client, const Maker& target, Random& random) {
  static constexpr const char* statuses[] = {"200", "200", "200", "200", "304", "404"};
  static constexpr const char* agents[] = {
      "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
      "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/126.0.0.0",
      "curl/8.5.0"};
  const auto line = [&](Random& r) {
    return joined({client(r), " - - [12/Mar/2024:", number(10, 23, r), ":", number(10, 59, r), ":",
                   number(10, 59, r), " +0000] \"GET ", target(r), " HTTP/1.1\" ",
                   pick(statuses, r), " ", number(100, 99999, r), " \"", pick(agents, r), "\"\n"});
  };
  return text_from(line, random);
}

Words lines_of(std::string_view text) {
  Words lines;
  for (std::size_t start = text.find('\n') + 1, end = 0;
       (end = text.find('\n', start)) != std::string_view::npos; start = end + 1) {
    lines.emplace_back(text.substr(start, end - start));
  }
  return lines;
}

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

}  // namespace

void add_list_cells() {
  for (const List& list : lists) {
    const GetSetWork work = lazy([make = list.make] { return make(); });
    for (const pawl::Overlap overlap : {pawl::Overlap::yes, pawl::Overlap::no}) {
      const char* const column = overlap == pawl::Overlap::yes ? "overlapping" : "leftmost-longest";
      add_set_engines(Cell("lists", list.row, column, set_text_size * list.sets), work,
                      {overlap, list.call_size, list.by_character});
    }
  }
}
