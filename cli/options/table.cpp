// Every option: its names, the modes that it works in, its help and its effect.
#include "options/table.hpp"

#include "options/setters.hpp"

namespace pawl::cli {
namespace {

constexpr Modes lines = bit(Mode::lines);
constexpr Modes offsets = bit(Mode::offsets);
constexpr Modes rewrite = bit(Mode::rewrite);
constexpr Modes explain = bit(Mode::explain);
constexpr Modes searches = lines | offsets;
constexpr Modes files = searches | rewrite;
constexpr Modes all = files | explain;

constexpr Option extension(Option option) {
  option.extension = true;
  return option;
}

constexpr Option optional_value(Option option) {
  option.value_is_optional = true;
  return option;
}

using Kind = PatternSource::Kind;

constexpr Option pattern_options[] = {
    {'e', "regexp", "PATTERN", all, "search for PATTERN; may be repeated", add_pattern<Kind::text>},
    {'f', "file", "FILE", files, "search for each line of FILE", add_pattern<Kind::list_file>},
    {'i', "ignore-case", "", all, "let upper and lower case match each other",
     set<&Options::ignore_case, true>},
    {'\0', "no-ignore-case", "", all, "undo an earlier -i", set<&Options::ignore_case, false>},
    {'w', "word-regexp", "", files, "match only whole words", set<&Options::whole_words, true>},
    {'x', "line-regexp", "", lines, "match only whole lines", set<&Options::whole_lines, true>},
    {'v', "invert-match", "", lines, "select the lines that do not match",
     set<&Options::invert, true>},
    extension({'\0', "all-patterns", "", searches,
               "select the lines that hold every pattern; with --offsets -l, the files",
               set<&Options::all_patterns, true>}),
    {'F', "fixed-strings", "", all, "do nothing: patterns are always fixed strings", ignore, "",
     "fixed-regexp"},
    {'y', "", "", all, "", set<&Options::ignore_case, true>},
    {'E', "extended-regexp", "", all, "", refuse_regex<'E'>},
    {'G', "basic-regexp", "", all, "", refuse_regex<'G'>},
    {'P', "perl-regexp", "", all, "", refuse_regex<'P'>},
};

constexpr Option folding_options[] = {
    extension({'\0', "normalize", "FORM", files,
               "nfc: composed and decomposed accents are equal; nfkc: so are widths and ligatures",
               set_normalization, "nfc nfkc"}),
    extension({'\0', "ignore-accents", "", files, "match letters with or without their accents",
               set<&Options::ignore_accents, true>}),
    extension({'\0', "any-space", "", files, "let any run of white space match any other",
               set<&Options::any_space, true>}),
    extension({'\0', "skip", "CHARS", files,
               "ignore CHARS in the text and the patterns; CHARS may use the escapes of --escapes",
               [](Options& options, const char* value) {
                 options.skip += parse_characters("--skip", value);
               }}),
    extension({'\0', "equate", "CHARS", files, "let CHARS match one another; may be repeated",
               [](Options& options, const char* value) {
                 options.equate.push_back(parse_characters("--equate", value));
               }}),
    extension({'\0', "word-chars", "CHARS", files, "with -w, also count CHARS as parts of words",
               [](Options& options, const char* value) {
                 options.word_characters += parse_characters("--word-chars", value);
               }}),
    extension({'\0', "words-by-script", "", files,
               "as -w, but a word may start or end at any character of a script without spaces, "
               "such as Chinese",
               [](Options& options, const char*) {
                 options.whole_words = options.words_by_script = true;
               }}),
};

constexpr Option result_options[] = {
    {'c', "count", "", searches, "print how many results each file has",
     set<&Options::count, true>},
    {'l', "files-with-matches", "", files, "list the files that match, or that are changed",
     set<&Options::list_files, ListFiles::matching>},
    {'L', "files-without-match", "", searches, "list the files that do not match",
     set<&Options::list_files, ListFiles::not_matching>},
    {'q', "quiet", "", searches, "print nothing, and exit at the first result",
     set<&Options::quiet, true>, "", "silent"},
    {'m', "max-count", "NUM", files, "stop after NUM results or replacements in each file",
     set_max_count},
    {'o', "only-matching", "", lines, "print each match in place of its line",
     set<&Options::only_matching, true>},
    {'s', "no-messages", "", all, "hide hints and errors about unreadable files",
     set<&Options::no_messages, true>},
    optional_value({'\0', "color", "WHEN", all,
                    "use colour: always, never, or auto (on a terminal)", set_color,
                    "always never auto", "colour"}),
    {'\0', "line-buffered", "", files, "flush the output after each result",
     set<&Options::line_buffered, true>},
};

constexpr Option field_options[] = {
    {'n', "line-number", "", searches, "show each line's number", set<&Options::line_number, true>},
    {'b', "byte-offset", "", lines, "show each line's offset, or with -o each match's",
     set<&Options::byte_offset, true>},
    {'H', "with-filename", "", searches, "show the file's name, even if there is only one",
     set<&Options::with_filename, true>},
    {'h', "no-filename", "", searches, "never show the file's name",
     set<&Options::with_filename, false>},
    {'\0', "label", "NAME", files, "call standard input NAME", store<&Options::label>},
    {'T', "initial-tab", "", lines, "pad the numbers, and start the text at a tab stop",
     set<&Options::initial_tab, true>},
    {'Z', "null", "", files, "end each file name with a NUL, for xargs -0",
     set<&Options::null_after_name, true>},
    {'u', "unix-byte-offsets", "", lines, "", ignore},
};

constexpr Option context_options[] = {
    {'A', "after-context", "NUM", lines, "also print NUM lines after each result",
     set_context<&Options::after>},
    {'B', "before-context", "NUM", lines, "also print NUM lines before each result",
     set_context<&Options::before>},
    {'C', "context", "NUM", lines, "also print NUM lines on each side; -NUM for short",
     set_context<&Options::context>},
    {'\0', "group-separator", "TEXT", lines, "put TEXT between groups of lines, in place of --",
     store<&Options::group_separator>},
    {'\0', "no-group-separator", "", lines, "put nothing between groups of lines",
     [](Options& options, const char*) { options.group_separator.reset(); }},
};

constexpr Option file_options[] = {
    {'r', "recursive", "", files, "search all files in each directory, in name order",
     set<&Options::directories, Directories::recurse>},
    {'R', "dereference-recursive", "", files, "as -r, and follow the symbolic links inside",
     [](Options& options, const char*) {
       options.directories = Directories::recurse;
       options.follow_links = true;
     }},
    {'\0', "include", "GLOB", files, "search the files whose names match GLOB",
     [](Options& options, const char* glob) { options.file_globs.push_back({glob, true}); }},
    {'\0', "exclude", "GLOB", files, "leave out the files whose names match GLOB",
     [](Options& options, const char* glob) { options.file_globs.push_back({glob, false}); }},
    {'\0', "exclude-from", "FILE", files, "read globs to exclude from FILE, one per line",
     exclude_from},
    {'\0', "exclude-dir", "GLOB", files, "leave out the directories whose names match GLOB",
     exclude_directory},
    {'d', "directories", "ACTION", files, "read, recurse into or skip directories", set_directories,
     "read recurse skip"},
    {'D', "devices", "ACTION", files, "read or skip devices, FIFOs and sockets", set_devices,
     "read skip"},
    extension({'j', "threads", "NUM", files, "use up to NUM threads (default: one for each core)",
               set_threads}),
};

constexpr Option content_options[] = {
    {'a', "text", "", files, "treat binary files as text, also when rewriting",
     set<&Options::binary_files, BinaryFiles::text>},
    {'I', "", "", lines | rewrite, "skip binary files",
     set<&Options::binary_files, BinaryFiles::without_match>},
    {'\0', "binary-files", "TYPE", lines | rewrite,
     "binary (the default), text (-a) or without-match (-I)", set_binary_files,
     "binary text without-match"},
    {'z', "null-data", "", lines, "take NUL, not newline, as the end of a line",
     set<&Options::line_end, '\0'>},
    {'U', "binary", "", files, "treat byte-order marks and CRs as ordinary bytes",
     [](Options& options, const char*) { options.format.exact_bytes = true; }},
    extension({'\0', "encoding", "NAME", all, "read files as NAME, any encoding in iconv -l",
               set_encoding, "UTF-8 UTF-16LE UTF-16BE ISO-8859-1 WINDOWS-1252 SHIFT_JIS GB18030"}),
    extension({'\0', "decompress", "", files, "look inside gzip, zstd, xz, bzip2, lz4 and more",
               [](Options& options, const char*) { options.format.decompress = true; }}),
    extension({'\0', "archives", "", searches, "also search the members of tar, zip, 7z and more",
               [](Options& options, const char*) {
                 options.archives = options.format.decompress = true;
               }}),
};

constexpr Option occurrence_options[] = {
    extension({'\0', "offsets", "", offsets, "print OFFSET:MATCH for every occurrence, not lines",
               set<&Options::offsets, true>}),
    extension({'\0', "tally", "", offsets,
               "print how often each pattern occurs in all the files together",
               set<&Options::tally, true>}),
    extension({'\0', "no-overlap", "", offsets, "skip occurrences that overlap an earlier one",
               set<&Options::no_overlap, true>}),
    extension({'\0', "hex", "", offsets | rewrite,
               "read patterns and print matches as hex, where ? is any digit; implies --offsets",
               set<&Options::hex, true>}),
    extension({'\0', "escapes", "", files,
               R"(read \n \t \r \0 \\ and \xNN in patterns and replacements)",
               set<&Options::escapes, true>}),
    extension({'\0', "pattern-from", "FILE", offsets | rewrite,
               "use all of FILE as one pattern; implies --offsets", add_pattern<Kind::whole_file>}),
    extension({'\0', "encoded", "", offsets | rewrite,
               "with --offsets or --redact, also find patterns in base64, escaped or quoted",
               set<&Options::encoded, true>}),
    extension({'\0', "around", "NUM", offsets, "also print NUM bytes on each side",
               [](Options& options, const char* value) { options.around = parse_around(value); }}),
    extension({'\0', "range", "START:END", offsets,
               "report only occurrences that start in this range, such as 4G:8G",
               [](Options& options, const char* value) { options.range = parse_range(value); }}),
    extension({'\0', "json", "", offsets | explain,
               "print JSON; implies --offsets, unless with --explain", set<&Options::json, true>}),
};

constexpr Option rewriting_options[] = {
    extension(
        {'\0', "replace", "TEXT", rewrite,
         "print the input with each match replaced by TEXT; give one TEXT, or one per pattern",
         [](Options& options, const char* text) { options.replacements.push_back({text}); }}),
    extension({'\0', "replace-hex", "HEX", rewrite,
               "as --replace, with bytes in hex; ? keeps the digit that was there",
               add_hex_replacement}),
    extension({'\0', "pairs", "FILE", rewrite,
               "read replacements from FILE; each line has old text, a tab and new text",
               add_pattern<Kind::pairs_file>}),
    extension(optional_value({'\0', "redact", "MASK", rewrite,
                              "print the input with each match hidden by MASK (default: ***)",
                              [](Options& options, const char* mask) {
                                options.redact = mask != nullptr ? mask : "***";
                              }})),
    extension({'\0', "in-place", "", rewrite, "rewrite the files themselves, atomically",
               set<&Options::in_place, true>}),
    extension({'\0', "diff", "", rewrite, "change nothing, and print what --in-place would do",
               set<&Options::diff, true>}),
};

constexpr Option learning_options[] = {
    extension({'\0', "explain", "", explain,
               "show KMP's tables for PATTERN, and trace its search of FILE or of --text TEXT "
               "(up to 64 and 1000 characters)",
               set<&Options::explain, true>}),
    extension({'\0', "method", "NAME", explain, "trace lps (the default), knuth or naive",
               store<&Options::method>, "lps knuth naive"}),
    extension({'\0', "html", "", explain, "print an interactive web page; PATTERN is optional",
               set<&Options::html, true>}),
};

constexpr Option about_options[] = {
    {'\0', "help", "", all, "print this summary", set<&Options::help, true>},
    {'V', "version", "", all, "print the version, SIMD back end and optional libraries",
     set<&Options::version, true>},
    extension({'\0', "generate", "KIND", all,
               "print the man page (man), or completions for bash, zsh or fish",
               store<&Options::generate>, "man bash zsh fish"}),
};

constexpr Topic all_topics[] = {
    {"Patterns", pattern_options},     {"Spelling and words", folding_options},
    {"Results", result_options},       {"Output prefixes", field_options},
    {"Context", context_options},      {"Which files", file_options},
    {"File formats", content_options}, {"Occurrences", occurrence_options},
    {"Rewriting", rewriting_options},  {"Learning", learning_options},
    {"About pawl", about_options},
};

}  // namespace

std::span<const Topic> topics() { return all_topics; }

}  // namespace pawl::cli
