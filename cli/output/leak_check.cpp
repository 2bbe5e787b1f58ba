// Each check asks for some evidence, so that ordinary files draw no warning.
#include "output/leak_check.hpp"

#include <utility>

#include "text/utf8.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {

void LeakCheck::look_for(const PatternSet& spellings, bool is_decoded) {
  spellings_.emplace(spellings, Overlap::no);
  is_decoded_ = is_decoded;
}

void LeakCheck::keep(std::string_view bytes) {
  has_nul_ = has_nul_ || holds_nul(bytes);
  check_utf8(bytes);
  if (spellings_ && !has_warned_) {
    if (!met_spelling_) spellings_->feed(bytes, [this](const Match&) { met_spelling_ = true; });
    check_width(bytes);
    judge_spellings();
  }
  next_.keep(bytes);
}

void LeakCheck::change(std::string_view removed, std::string_view added) {
  has_nul_ = has_nul_ || holds_nul(removed);
  if (!has_nul_) check_utf8(removed);  // A wide secret that has been masked is no cause.
  next_.change(removed, added);
}

void LeakCheck::report() {
  if (!due_.empty()) output_.warn(std::exchange(due_, {}));
}

bool LeakCheck::finish() {
  check_utf8({}, true);
  if (spellings_) spellings_->finish([this](const Match&) { met_spelling_ = true; });
  met_narrow_words_ |= ascii_run_ >= 2 && last_ == '\n';
  judge_spellings();
  report();
  return has_warned_;
}

void LeakCheck::check_utf8(std::string_view bytes, bool is_last) {
  if (!secrets_are_utf8_ || has_warned_ || (unfinished_.empty() && is_ascii(bytes))) return;
  // A tree is full of binary files, and a pattern of bytes may well be meant for one.
  if (has_nul_ && (is_from_tree_ || !*secrets_are_utf8_)) return;
  const std::string joined = unfinished_ + std::string(bytes);
  const std::size_t whole = joined.size() - (is_last ? 0 : unfinished_tail(joined));
  const std::string_view text = std::string_view(joined).substr(0, whole);
  unfinished_ = joined.substr(whole);
  if (is_ascii(text) || is_utf8(text) == *secrets_are_utf8_) return;
  warn(*secrets_are_utf8_ ? "a secret that is not ASCII may get through, as the text is not UTF-8; "
                            "name its encoding, as in --encoding " +
                                std::string(likely_encoding_.value_or("WINDOWS-1252"))
                          : "a secret may get through, as the text is Unicode and a pattern is not "
                            "UTF-8; convert the pattern");
}

// Chinese in UTF-16 has runs of bytes that pass for ASCII, but seldom with white space inside.
void LeakCheck::check_width(std::string_view bytes) {
  if (!is_decoded_ || met_narrow_words_) return;
  const auto is_space = [](char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
  };
  for (const char byte : bytes) {
    ascii_run_ = is_space(byte) || (byte > ' ' && byte <= '~') ? ascii_run_ + 1 : 0;
    met_narrow_words_ |= is_space(std::exchange(last_, byte)) && ascii_run_ >= 4;
  }
}

void LeakCheck::judge_spellings() {
  if (!met_spelling_ || !(is_decoded_ ? met_narrow_words_ : has_nul_)) return;
  warn("a secret may get through in another encoding, where its bytes could be chance; " +
       (likely_encoding_ ? "try --encoding " + std::string(*likely_encoding_)
                         : "convert the text to one encoding"));
}

void LeakCheck::warn(const std::string& cause) {
  if (!std::exchange(has_warned_, true)) due_ = name_ + ": " + cause;
}

}  // namespace pawl::cli
