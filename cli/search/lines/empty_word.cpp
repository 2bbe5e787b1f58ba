// Sorts characters by what they do to a word that follows them.
#include "search/lines/empty_word.hpp"

#include <string>

#include "search/matcher.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

PatternSet control_character(const SearchSettings& settings) {
  PatternList list;
  list.push_back(std::string(1, settings.first_unnamed('\x0e', '\x1b')));
  return Matcher(list, settings).set();
}

}  // namespace

EmptyWord::EmptyWord(const SearchSettings& settings)
    : letter_(settings.first_unnamed('a', 'z')), control_(control_character(settings)) {
  for (std::size_t code = 0; code < ascii_.size(); ++code) {
    ascii_.at(code) = ask(std::string(1, static_cast<char>(code)));
  }
}

std::size_t EmptyWord::find(std::string_view text, bool after_word) const {
  for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
    size = step_size(text.substr(at));
    const Kind kind = kind_of(text.substr(at, size));
    if (kind == Kind::other && !after_word) return at;
    // As in grep, the place may lie between the bytes of a sign such as the euro's.
    if (kind == Kind::other && size > 1) return at + 1;
    if (kind != Kind::unseen) after_word = kind == Kind::word;
  }
  return after_word ? npos : text.size();
}

bool EmptyWord::ends_in_word(std::string_view text, bool after_word) const {
  while (!text.empty()) {
    const std::size_t last = character_start(text, text.size() - 1);
    const Kind kind = kind_of(text.substr(last));
    if (kind != Kind::unseen) return kind == Kind::word;
    text = text.substr(0, last);
  }
  return after_word;
}

EmptyWord::Kind EmptyWord::ask(std::string_view character) const {
  std::string probe(1, letter_);
  probe.append(character).append(control_[0]);
  if (control_.contains(probe)) return Kind::other;
  return control_.contains(std::string_view(probe).substr(1)) ? Kind::unseen : Kind::word;
}

EmptyWord::Kind EmptyWord::kind_of(std::string_view character) const {
  const auto first = static_cast<unsigned char>(character[0]);
  return first < ascii_.size() ? ascii_.at(first) : ask(character);
}

}  // namespace pawl::cli
