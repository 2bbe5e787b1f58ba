// Splits, decodes and checks patterns.
#include "options/pattern_list.hpp"

#include <algorithm>
#include <cctype>
#include <pawl/encoded_forms.hpp>
#include <stdexcept>
#include <utility>

#include "input/transcoder.hpp"
#include "options/pairs.hpp"
#include "options/pattern_file.hpp"
#include "options/secret_spellings.hpp"
#include "options/values.hpp"
#include "text/escape.hpp"
#include "text/normal_forms.hpp"
#include "text/utf8.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// Why a list that has no mark may not mean what its bytes say.
std::optional<std::string> doubt_about(std::string_view list) {
  if (const auto guess = guess_wide_encoding(list.substr(0, 512))) {
    return "the list looks like " + std::string(*guess) +
           " without a byte-order mark; save it as UTF-8, or give --encoding";
  }
  if (list.find('\n') == npos && list.find('\r') < list.rfind('\r')) {
    return "the list's lines seem to end in CR alone, so it is one pattern; save it with LF";
  }
  if (!is_utf8(list)) {
    return "the list is not UTF-8, so its bytes are searched for as they are; "
           "save it as UTF-8, or give --encoding";
  }
  return std::nullopt;
}

class Loader {
 public:
  Loader(LoadedPatterns& loaded, const PatternSyntax& syntax)
      : loaded_(loaded),
        list_(loaded.list),
        syntax_(syntax),
        respells_(syntax.secrets && !syntax.hex && !syntax.exact_bytes),
        decodes_(syntax.encoding && syntax.encoding->kind != Encoding::Kind::utf8) {}

  void add_argument(std::string_view text) {
    if (syntax_.occurrences) {
      add_required(parse(text));
      // As from "$(cat list)". A space in an argument of one line was put there on purpose.
      if (respells_ && text.find_first_of("\r\n") != npos) add_bare_lines(text);
      return;
    }
    for (std::size_t end = 0; end != npos; text.remove_prefix(end + 1)) {
      end = text.find('\n');
      list_.push_back(parse(text.substr(0, end)));
    }
  }

  void add_whole_file(const std::string& path) {
    const PatternFile file = read_whole_pattern(path);
    loaded_.files.push_back(file.id);
    add_required(file.text);
    if (!respells_) return;
    const std::optional<ByteOrderMark> mark = mark_of(file.text);
    if (mark && mark->unit > 1) {
      return add_bare(trimmed(decode_all(file.text.substr(mark->bytes.size()), mark->encoding())));
    }
    add_bare(trimmed(file.text));
  }

  void add_pairs(const std::string& path) {
    const std::string text = read_list(path, true);
    const PairTable table = parse_pairs(text);
    if (table.pairs.empty()) list_.notes.push_back(path + ": the table holds no pairs");
    if (table.is_all_quoted) {
      list_.notes.push_back(path + ": every cell is in quotes, which are taken off");
    }
    if (table.padded_line && !syntax_.hex) {
      list_.notes.push_back(path + ": line " + std::to_string(*table.padded_line) +
                            " has a space at the edge of a cell, which counts; if that is meant, "
                            "put the cell in quotes");
    }
    if (table.pairs.size() > 1 && looks_like_header(table.pairs[0])) {
      const Pair& first = table.pairs[0];
      list_.notes.push_back(
          path + ": line " + std::to_string(first.line) +
          " looks like a header, but a table has none: " + in_quotes(first.old_text) +
          " is replaced by " + in_quotes(first.new_text));
    }
    for (const Pair& pair : table.pairs) {
      const std::string_view old_text = parse_line(pair.old_text, pair.line);
      add_required(old_text);
      std::string new_text(parse_line(pair.new_text, pair.line));
      loaded_.new_texts.push_back(
          {std::move(new_text), syntax_.hex, std::exchange(hex_, {}).wildcards});
    }
  }

  void add_list(const std::string& path) {
    const std::string text = read_list(path, false);
    list_.reserve(static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1, text.size());
    const std::size_t size_before = list_.size();
    bool met_blank = false;
    std::size_t number = 0;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = take_line(rest);
      const std::string_view pattern = parse_line(line, ++number);
      if (respells_ && trimmed(line).empty()) continue;
      if (!pattern.empty() || !syntax_.occurrences) add(pattern);
      if (respells_ && trimmed(line) != line) add_bare(parse(trimmed(line)));
      if (respells_) add_bare(without_quotes(trimmed(list_[list_.size() - 1])));
      if (respells_ && line.find('\r') != npos) add_bare_lines(line);
      if (pattern.empty() && !syntax_.occurrences && !met_blank) {
        met_blank = true;
        list_.notes.push_back(path + ": line " + std::to_string(number) +
                              " is blank, and an empty pattern matches every line");
      }
    }
    // An empty list of secrets would otherwise let them all through without a word.
    if (syntax_.occurrences && list_.size() == size_before) {
      list_.notes.push_back(path + ": the list holds no patterns");
    }
  }

  /// Call it once, when all patterns have been added.
  void add_spellings() {
    for (const auto& [bare, origin] : bare_secrets_) list_.add_spelling(bare, origin);
    if (respells_) derive(respellings);
    // Nobody can see which form a spreadsheet has saved.
    if (!loaded_.new_texts.empty() && !syntax_.hex && !syntax_.exact_bytes && !syntax_.normalized) {
      derive(other_normal_forms);
    }
    if (!syntax_.encoded) return;
    if (list_.has_wildcards()) throw std::runtime_error("--encoded cannot be used with wildcards");
    check_encoded_size(list_);
    for (std::size_t index = 0, count = list_.size(); index < count; ++index) {
      const std::vector<std::string> forms = encoded_forms(list_[index]);
      for (const std::string& form : std::span(forms).subspan(1)) {  // The first is the pattern.
        list_.add_spelling(form, list_.origin(index));
        if (is_base64_form(form, forms[0])) list_.mark_base64();
      }
    }
  }

 private:
  template <class Spell>
  void derive(const Spell& spell) {
    for (std::size_t index = 0, count = list_.size(); index < count; ++index) {
      for (const std::string& spelling : spell(list_[index])) {
        list_.add_spelling(spelling, list_.origin(index));
      }
    }
  }

  /// For the pattern that was added last.
  void add_bare(std::string_view secret) {
    const std::size_t last = list_.size() - 1;
    if (!secret.empty() && secret != list_[last]) bare_secrets_.emplace_back(secret, last);
  }

  void add_bare_lines(std::string_view written) {
    const auto is_letter = [](unsigned char byte) {
      return byte >= 0x80 || std::isalpha(byte) != 0;
    };
    for (const std::string_view line : bare_lines(written)) {
      if (is_telling(line)) {
        add_bare(parse(line));
      } else if (std::ranges::any_of(line, is_letter) && !std::exchange(met_plain_line_, true)) {
        list_.notes.emplace_back(
            "a line of a secret is too plain to be masked by itself; to mask it, give it its own "
            "-e");
      }
    }
  }

  void add_required(std::string_view pattern) {
    if (pattern.empty()) throw std::runtime_error("an empty pattern has no occurrences to find");
    add(pattern);
  }

  void add(std::string_view pattern) {
    list_.push_back(pattern);
    if (!hex_.wildcards.empty()) list_.set_signature(std::exchange(hex_, {}).signature());
  }

  /// --encoding describes the files to search, so it applies to a list only if that needs it.
  std::string read_list(const std::string& path, bool is_table) {
    PatternFile file = read_pattern_list(path, syntax_.exact_bytes);
    loaded_.files.push_back(file.id);
    if (file.had_mark) return std::move(file.text);
    if (decodes_) {
      // UTF-16 and ISO 2022 can pass for UTF-8, but for their NULs and escapes.
      const bool plain =
          is_utf8(file.text) && file.text.find('\0') == npos && file.text.find('\x1b') == npos;
      if (!plain) return decode_all(file.text, *syntax_.encoding);
    } else if (is_table && !syntax_.exact_bytes) {
      // Its bytes would be written into files of another encoding.
      if (!is_utf8(file.text) || holds_nul(file.text)) {
        throw std::runtime_error(
            "the table is not UTF-8 and has no byte-order mark; save it as UTF-8 or as Unicode "
            "text, or give --encoding if the files share its encoding");
      }
    } else if (!syntax_.exact_bytes) {
      if (const auto doubt = doubt_about(file.text)) list_.notes.push_back(path + ": " + *doubt);
    }
    return std::move(file.text);
  }

  std::string_view take_line(std::string_view& rest) const {
    const std::size_t end = rest.find('\n');
    std::string_view line = rest.substr(0, end);
    rest.remove_prefix(end == npos ? rest.size() : end + 1);
    if (end != npos && !syntax_.exact_bytes && line.ends_with('\r')) line.remove_suffix(1);
    return line;
  }

  std::string_view parse_line(std::string_view line, std::size_t number) {
    try {
      return parse(line);
    } catch (const std::runtime_error& error) {
      throw std::runtime_error("line " + std::to_string(number) + ": " + error.what());
    }
  }

  /// The result is valid until the next call.
  std::string_view parse(std::string_view written) {
    if (syntax_.hex) {
      hex_ = parse_hex(written);
      return hex_.bytes;
    }
    std::string_view pattern = written;
    if (syntax_.escapes) {
      pattern = parsed_ = parse_escapes(written);
      if (!syntax_.occurrences && pattern.find(syntax_.line_end) != npos) {
        throw std::runtime_error(in_quotes(written) + " spans lines; add --offsets to find it");
      }
    }
    if (!decodes_ || is_utf8(pattern)) return pattern;
    if (syntax_.encoding->unit > 1) {
      throw std::runtime_error(in_quotes(written) + " is not UTF-8, which --encoding needs");
    }
    return parsed_ = decode_all(pattern, *syntax_.encoding);
  }

  LoadedPatterns& loaded_;
  PatternList& list_;
  const PatternSyntax& syntax_;
  bool respells_;
  bool decodes_;
  bool met_plain_line_ = false;
  std::string parsed_;
  Hex hex_;                                                        // What was parsed last.
  std::vector<std::pair<std::string, std::size_t>> bare_secrets_;  // With their patterns' indexes.
};

}  // namespace

LoadedPatterns load_patterns(std::span<const PatternSource> sources, const PatternSyntax& syntax) {
  LoadedPatterns loaded;
  Loader loader(loaded, syntax);
  for (const PatternSource& source : sources) {
    if (source.kind == PatternSource::Kind::text) {
      loader.add_argument(source.value);
      continue;
    }
    try {
      if (source.kind == PatternSource::Kind::list_file) {
        loader.add_list(source.value);
      } else if (source.kind == PatternSource::Kind::pairs_file) {
        loader.add_pairs(source.value);
      } else {
        loader.add_whole_file(source.value);
      }
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(source.value + ": " + error.what());
    }
  }
  loader.add_spellings();
  return loaded;
}

}  // namespace pawl::cli
