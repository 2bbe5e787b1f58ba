// Chooses the mode, and refuses by name what has no meaning in it.
#include "options/rules.hpp"

#include <algorithm>
#include <string>

namespace pawl::cli {
namespace {

struct ChosenMode {
  Mode mode;
  std::string option;  ///< The one that chose it.
};

std::size_t count_of(PatternSource::Kind kind, const Options& options) {
  return static_cast<std::size_t>(std::ranges::count(options.patterns, kind, &PatternSource::kind));
}

ChosenMode choose_mode(const Options& options) {
  if (options.help || options.version || options.generate) return {Mode::about, ""};
  if (options.explain) return {Mode::explain, "--explain"};
  if (!options.replacements.empty()) {
    return {Mode::rewrite, options.replacements[0].is_bytes ? "--replace-hex" : "--replace"};
  }
  if (count_of(PatternSource::Kind::pairs_file, options) > 0) return {Mode::rewrite, "--pairs"};
  if (options.redact) return {Mode::rewrite, "--redact"};
  if (options.tally) return {Mode::offsets, "--tally"};
  if (options.offsets) return {Mode::offsets, "--offsets"};
  if (options.hex) return {Mode::offsets, "--hex"};
  if (options.json) return {Mode::offsets, "--json"};
  if (count_of(PatternSource::Kind::whole_file, options) > 0) {
    return {Mode::offsets, "--pattern-from"};
  }
  return {Mode::lines, ""};
}

void check_meaning(const Option& option, const ChosenMode& chosen) {
  if ((option.modes & bit(chosen.mode)) != 0) return;
  std::string name = option.spelling();
  if (option.letter != '\0' && !option.name.empty()) {
    name = std::string{'-', option.letter} + " (" + name + ")";
  }
  if (chosen.mode != Mode::lines) throw UsageError(name + " has no meaning with " + chosen.option);
  const bool offsets = (option.modes & bit(Mode::offsets)) != 0;
  const bool rewrite = (option.modes & bit(Mode::rewrite)) != 0;
  if (offsets && rewrite) throw UsageError(name + " needs --offsets, --replace or --redact");
  if (offsets) throw UsageError(name + " needs --offsets");
  throw UsageError(name + (rewrite ? " needs --replace or --redact" : " needs --explain"));
}

void refuse_if(bool condition, const char* message) {
  if (condition) throw UsageError(message);
}

void check_rewriting(const Options& options) {
  const bool replaces = !options.replacements.empty();
  refuse_if(replaces && options.redact, "--replace cannot be used with --redact");
  refuse_if(options.redact && options.max_count != unlimited,
            "-m (--max-count) cannot be used with --redact: later secrets would get through");
  if (const std::size_t tables = count_of(PatternSource::Kind::pairs_file, options)) {
    refuse_if(replaces || options.redact || tables < options.patterns.size(),
              "--pairs gives the patterns and the replacements, so it cannot be used with others");
  }
  refuse_if(options.encoded && !options.redact,
            "--encoded needs --redact or --offsets: a replacement would not be encoded");
  if (!options.edits_files()) {
    return refuse_if(options.list_files != ListFiles::no,
                     "-l (--files-with-matches) needs --in-place or --diff when rewriting");
  }
  const std::string option = options.diff ? "--diff" : "--in-place";
  if (options.format.decompress) throw UsageError(option + " cannot be used with --decompress");
  const bool reads_standard_input = options.files.empty()
                                        ? options.directories != Directories::recurse
                                        : std::ranges::count(options.files, "-") > 0;
  if (reads_standard_input) {
    throw UsageError(option + " needs files: it cannot rewrite standard input");
  }
}

void check_per_pattern(const Options& options) {
  if (options.tally) {
    refuse_if(!options.prints_matches() || options.all_patterns,
              "--tally cannot be used with -c, -l, -L, -q or --all-patterns");
    refuse_if(options.line_number || options.around > 0 || options.range ||
                  options.max_count != unlimited,
              "--tally counts whole files, so it cannot be used with -m, -n, --around or --range");
  }
  if (!options.all_patterns) return;
  refuse_if(options.whole_lines, "--all-patterns cannot be used with -x (--line-regexp)");
  if (options.mode != Mode::offsets) return;
  refuse_if(!options.quiet && options.list_files == ListFiles::no,
            "--all-patterns with --offsets selects files, so it needs -l, -L or -q");
  refuse_if(options.range || options.no_overlap,
            "--all-patterns cannot be used with --range or --no-overlap");
}

void check_combinations(const Options& options) {
  check_per_pattern(options);
  refuse_if(!options.word_characters.empty() && !options.whole_words,
            "--word-chars needs -w or --words-by-script");
  refuse_if(options.hex && (options.normalizes() || options.words_by_script),
            "--hex searches bytes, so it cannot be used with --normalize, --ignore-accents or "
            "--words-by-script");
  if (options.mode == Mode::rewrite) check_rewriting(options);
  refuse_if(options.json && options.html, "--json cannot be used with --html");
  refuse_if(options.json && options.count, "--json cannot be used with -c (--count)");
  refuse_if(options.json && options.list_files != ListFiles::no,
            "--json cannot be used with -l or -L");
  refuse_if(options.format.exact_bytes && options.format.encoding,
            "-U (--binary) cannot be used with --encoding");
  refuse_if(options.hex && options.format.encoding,
            "--hex searches a file's own bytes, so it cannot be used with --encoding");
  if (options.range) {
    refuse_if(options.no_overlap,
              "--range cannot be used with --no-overlap: ranges would not add up to the whole");
    refuse_if(options.max_count != unlimited,
              "--range cannot be used with -m (--max-count): ranges would not add up to the whole");
    refuse_if(options.archives,
              "--range cannot be used with --archives: members have offsets of their own");
    refuse_if(
        options.format.decompress,
        "--range cannot be used with --decompress: an archive cannot be read from its middle");
  }
  if (options.explain) {
    refuse_if(options.patterns.size() > 1, "--explain takes one pattern");
    refuse_if(options.files.size() > 1, "--explain takes one file at most");
  }
}

void resolve_overrides(Options& options) {
  if (options.quiet) options.list_files = ListFiles::no;
  if (options.quiet || options.list_files != ListFiles::no) options.count = false;
  if (options.whole_lines) options.whole_words = false;
  if (!options.before) options.before = options.context;
  if (!options.after) options.after = options.context;
  if (options.follow_links && options.devices == Devices::read_operands) {
    options.devices = Devices::read;
  }
}

}  // namespace

void settle(Options& options, std::span<const Option* const> given) {
  const ChosenMode chosen = choose_mode(options);
  options.mode = chosen.mode;
  if (options.mode == Mode::about) return;
  for (const Option* option : given) check_meaning(*option, chosen);

  // The page of --html has a field for the pattern, so it needs none.
  if (options.patterns.empty() && !(options.html && options.files.empty())) {
    refuse_if(options.files.empty(), "no pattern was given");
    options.patterns.push_back({PatternSource::Kind::text, options.files.front()});
    options.files.erase(options.files.begin());
  }
  check_combinations(options);
  resolve_overrides(options);
  for (Replacement& replacement : options.replacements) {
    if (options.escapes && !replacement.is_bytes)
      replacement.text = parse_escapes(replacement.text);
  }
  if (options.escapes && options.redact) options.redact = parse_escapes(*options.redact);
}

}  // namespace pawl::cli
