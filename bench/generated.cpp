#include "generated.hpp"

#include <set>
#include <unordered_set>

std::string letters(std::string_view alphabet, std::size_t size, Random& random) {
  std::string string(size, '\0');
  for (char& letter : string) letter = pick(alphabet, random);
  return string;
}

std::string number(std::size_t least, std::size_t most, Random& random) {
  return std::to_string(least + random() % (most - least + 1));
}

Words list_of(std::size_t size, const Maker& make, Random& random) {
  std::set<std::string> items;
  while (items.size() < size) items.insert(make(random));
  return {items.begin(), items.end()};
}

Words unsorted_list_of(std::size_t size, const Maker& make, Random& random) {
  Words items;
  items.reserve(size);
  // Hashes are quicker to keep than the items, and a collision only costs another draw.
  std::unordered_set<std::size_t> seen(size);
  while (items.size() < size) {
    std::string item = make(random);
    if (seen.insert(std::hash<std::string>()(item)).second) items.push_back(std::move(item));
  }
  return items;
}

Maker now_and_then(const Words& list, const Maker& make) {
  constexpr std::size_t records_per_hit = 20;
  return [list, make](Random& random) {
    return random() % records_per_hit == 0 ? pick(list, random) : make(random);
  };
}

std::string_view text_from(const Maker& record, Random& random, std::size_t size) {
  std::string text;
  while (text.size() < size) text += record(random);
  return kept(text.substr(0, size));
}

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
