#include "texts.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <stdexcept>

#include "peers.hpp"

namespace {

std::size_t first_from(std::string_view text, std::string_view pattern, std::size_t from) {
  return offset_in(text.data(),
                   memmem(text.data() + from, text.size() - from, pattern.data(), pattern.size()));
}

std::string make_absent(std::string_view text, const std::string& drawn, std::mt19937_64& random) {
  for (int attempt = 0;; ++attempt) {
    std::string pattern = drawn;
    // A byte of the text, unless that keeps failing, as it must for two letters of DNA.
    pattern[random() % pattern.size()] =
        attempt < 50 ? text[random() % text.size()] : static_cast<char>(random());
    if (attempt > 1000) pattern[random() % pattern.size()] = static_cast<char>(random());
    if (first_from(text, pattern, 0) == std::string_view::npos) return pattern;
  }
}

}  // namespace

std::string_view text_of(const std::string& name, std::size_t size) {
  static std::map<std::pair<std::string, std::size_t>, std::string> loaded;
  std::string& text = loaded[{name, size}];
  if (!text.empty()) return text;

  const std::string path = PAWL_BENCH_PEERS "/texts/" + name;
  const std::size_t available = std::min(std::filesystem::file_size(path), size);
  std::ifstream file(path, std::ios::binary);
  file.seekg(static_cast<std::streamoff>((std::filesystem::file_size(path) - available) / 2));
  text.resize(size);
  if (!file.read(text.data(), static_cast<std::streamsize>(available))) {
    throw std::runtime_error("cannot read " + path);
  }
  for (std::size_t at = available; at < size; ++at) text[at] = text[at - available];
  return text;
}

std::string_view ascii_english(std::size_t size) {
  std::string text(text_of("English", size));
  std::replace_if(text.begin(), text.end(), [](unsigned char byte) { return byte >= 0x80; }, ' ');
  return kept(text);
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  return lower;
}

std::mt19937_64 seeded(std::size_t salt) {
  const char* const seed = std::getenv("PAWL_SEED");
  return std::mt19937_64((seed != nullptr ? std::stoull(seed) << 32 : 0) + salt);
}

bool overlaps_itself(std::string_view text, std::string_view pattern) {
  for (std::size_t at = first_from(text, pattern, 0); at != std::string_view::npos;) {
    const std::size_t next = first_from(text, pattern, at + 1);
    if (next - at < pattern.size()) return true;
    at = next;
  }
  return false;
}

Words draw_patterns(std::string_view text, std::size_t size, std::size_t count) {
  std::mt19937_64 random = seeded(size);
  Words patterns;
  while (patterns.size() < count) {
    std::string pattern(text.substr(random() % (text.size() - size), size));
    if (overlaps_itself(text, pattern)) continue;
    patterns.push_back(patterns.size() % 4 == 3 ? make_absent(text, pattern, random) : pattern);
  }
  return patterns;
}

std::string_view kept(const std::string& text) {
  static std::set<std::string> texts;
  return *texts.insert(text).first;
}

Words words_of(std::string_view text, std::size_t shortest) {
  const auto is_letter = [](unsigned char byte) {
    return std::isalpha(byte) != 0 || byte == '_' || byte >= 0x80;
  };
  Words words;
  for (const char* next = text.begin(); next != text.end();) {
    const char* const start = std::find_if(next, text.end(), is_letter);
    next = std::find_if_not(start, text.end(), is_letter);
    if (start + shortest <= next) words.emplace_back(start, next);
  }
  return words;
}

Words distinct(Words words) {
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return words;
}

std::vector<Words> draw_sets(Words words, std::size_t size, std::size_t count) {
  std::mt19937_64 random = seeded(size);
  std::vector<Words> sets(count);
  for (Words& set : sets) {
    std::shuffle(words.begin(), words.end(), random);
    std::set<std::string_view> seen;
    for (std::size_t i = 0; set.size() < size; ++i) {
      if (seen.insert(words.at(i)).second) set.push_back(words[i]);
    }
  }
  return sets;
}
