// Joins the stages: text, the library's search, the splicer, stray secrets, the sink.
#include "search/rewrite/text_rewriter.hpp"

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

#include "input/packed.hpp"
#include "input/signature.hpp"
#include "input/splicer.hpp"
#include "search/occurrences/occurrence_scanner.hpp"
#include "search/rewrite/editors.hpp"
#include "search/rewrite/joint_redacting.hpp"
#include "search/rewrite/stray_secrets.hpp"
#include "text/lines.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {

TextRewriter::TextRewriter(const SearchSettings& settings, const PatternList& list,
                           std::vector<Replacement> replacements)
    : settings_(settings),
      list_(list),
      patterns_(settings, list),
      replacements_(std::move(replacements)),
      adds_lines_(std::ranges::any_of(
          replacements_, [](const Replacement& one) { return one.text.find('\n') != npos; })),
      is_ascii_(is_ascii(list.bytes())),
      is_utf8_(is_ascii_ || std::ranges::all_of(list.as_given(), is_utf8)) {
  if (!hides_text() || is_ascii_) return;
  const PatternList spellings = code_page_spellings(list, settings.ignore_case);
  if (spellings.empty()) return;
  // Matching by characters, a code page's byte never equals a part of one in UTF-8.
  const auto no_other_case = [](char32_t) { return std::u32string(); };
  code_page_set_.emplace(
      spellings, Case::unicode_insensitive, settings.whole_words ? Boundary::word : Boundary::none,
      CharacterRules{.cases_of = settings.ignore_case ? nullptr : +no_other_case});
}

std::uint64_t TextRewriter::rewrite(TextInput& text, EditSink& sink, const Watch& watch) const {
  if (!looks_for_strays(text)) return splice(text, sink, watch);
  const bool decoded = text.is_decoded();
  StraySecrets strays([&]() -> const PatternSet& { return *stray_set(text, Trust::sure).set; },
                      is_ascii_ && !decoded, sink);
  std::uint64_t count = 0;
  if (code_page_set_ && !decoded) {
    StraySecrets code_page([this]() -> const PatternSet& { return *code_page_set_; }, false,
                           strays);
    count = splice(text, code_page, watch);
    count += code_page.flush();
  } else {
    count = splice(text, strays, watch);
  }
  return count + strays.flush();
}

std::uint64_t TextRewriter::splice(TextInput& text, EditSink& sink, const Watch& watch) const {
  const OccurrencePatterns::Choice choice = patterns_.choose(text);
  const bool crlf =
      adds_lines_ && patterns_.adapts_line_ends() && line_ends_of(text) == LineEnds::crlf;
  Splicer splicer(text, replacements_, crlf, sink);

  const auto run = [&](auto editor) {
    for (std::string_view chunk; !(chunk = splicer.read()).empty();) {
      editor.feed(chunk);
      if (watch && !watch(chunk)) return editor.finish();
    }
    const std::uint64_t count = editor.finish();
    splicer.finish();
    return count;
  };
  if (const Matcher::Wrapped* wrapped = choice.matcher.wrapped()) {
    return run(JointRedacting(choice.matcher.set(), wrapped->set, splicer));
  }
  if (settings_.redact) return run(Redacting(choice.matcher.set(), splicer));
  return run(Replacing(choice.matcher.set(), choice.spellings, list_, replacements_.size() == 1,
                       settings_.max_count, splicer));
}

void TextRewriter::check_replacement(const TextInput& text) const {
  if (text.is_decoded() && replacements_.size() == 1 && !replacements_[0].is_bytes) {
    encode_all(replacements_[0].text, text.encoding());
  }
}

LeakCheck TextRewriter::leak_check(const Input& input, TextInput& text, Output& output,
                                   EditSink& next) const {
  LeakCheck check(input.name(), input.origin() == Input::Origin::directory, output, next);
  if (!hides_text() || settings_.no_messages) return check;
  const bool decoded = text.is_decoded();
  if (!decoded) check.suggest(guess_wide_encoding(text.head()));
  const bool needs_encoding = !is_ascii_ || settings_.folds_beyond_ascii();
  if (needs_encoding && !decoded && !settings_.format.encoding) check.compare_with(is_utf8_);
  if (!looks_for_strays(text)) return check;
  if (const LazySet& doubtful = stray_set(text, Trust::doubtful); !doubtful.is_empty) {
    check.look_for(*doubtful.set, decoded);
  }
  return check;
}

std::optional<std::uint64_t> TextRewriter::enough_zeros() const {
  if (patterns_.matches_nuls()) return std::nullopt;
  // No match has more NULs than that, even in UTF-32 with CRLF line ends.
  return 8 * (std::uint64_t{list_.longest()} + 1);
}

bool TextRewriter::holds_any(TextInput& text) const {
  return cli::holds_any(text, patterns_.choose(text).matcher, block_size());
}

bool TextRewriter::spares_packed(const Input& input, std::string_view packing,
                                 Output& output) const {
  const bool means_bytes = format().exact_bytes && input.origin() != Input::Origin::directory;
  if (means_bytes && !settings_.redact) return false;

  const std::string refusal = "not rewritten: it is compressed with " + std::string(packing);
  const bool can_unpack = !settings_.edits_files() && !names_archive(packing);
  const std::string advice = can_unpack ? "; try --decompress" : "; unpack it first";
  bool holds = false;
  try {
    holds = any_packed_text(input, format(), Parts::all,
                            [this](TextInput& text) { return holds_any(text); });
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(refusal + ", and may hold an occurrence (" + error.what() + ")");
  }
  if (holds) throw std::runtime_error(refusal + ", and holds an occurrence" + advice);
  if (means_bytes) return false;
  if (!settings_.no_messages) {
    output.warn(input.name() + ": " + refusal + ", and holds no occurrence");
  }
  return true;
}

void TextRewriter::check_packed_parts(const Input& input) const {
  if (!hides_text() || !input.seekable()) return;
  const std::string refusal = "a compressed part of it is not rewritten, and ";
  bool holds = false;
  try {
    holds = any_packed_text(input, format(), Parts::hidden,
                            [this](TextInput& text) { return holds_any(text); });
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(refusal + "may hold an occurrence (" + error.what() + ")");
  }
  if (holds) throw std::runtime_error(refusal + "holds an occurrence; unpack it first");
}

/// Whether the patterns are secrets, and the user has not said that only their bytes are meant.
bool TextRewriter::hides_text() const {
  return settings_.redact && !settings_.format.exact_bytes && !settings_.hex;
}

// In the other encodings, the second byte of a character can pass for a letter.
bool TextRewriter::looks_for_strays(const TextInput& text) const {
  const Encoding::Kind kind = text.encoding().kind;
  return hides_text() && kind != Encoding::Kind::multibyte && kind != Encoding::Kind::shifting;
}

const TextRewriter::LazySet& TextRewriter::stray_set(const TextInput& text, Trust trust) const {
  const Surroundings around{text.is_decoded(), text.encoding().kind == Encoding::Kind::wide,
                            settings_.whole_words};
  const std::size_t reading = around.is_wide ? 2 : around.is_decoded ? 1 : 0;
  LazySet& lazy = stray_sets_.at(reading).at(trust == Trust::sure ? 0 : 1);
  lazy.compiled.run([&] {
    const PatternList spellings = stray_spellings(list_, around, trust);
    lazy.set = Matcher(spellings, settings_).set();
    lazy.is_empty = spellings.empty();
  });
  return lazy;
}

}  // namespace pawl::cli
