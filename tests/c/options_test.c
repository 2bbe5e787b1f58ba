/* Options, signatures, tallies, and what a pattern or set tells of itself. */
#include <pawl/pawl.h>
#include <string.h>

#include "check.h"
#include "found.h"

#define OPTIONS(...) (&(pawl_options){.struct_size = sizeof(pawl_options), __VA_ARGS__})

/* Whether a pattern, a set and a stream all find just this match, which an exact search does not.
 */
static bool finds(const pawl_options* options, const char* word, const char* text, size_t offset,
                  size_t length) {
  const size_t size = strlen(text);
  pawl_pattern* pattern;
  pawl_pattern* exact;
  pawl_set* set;
  pawl_stream* stream;
  pawl_error error = {"stale"};
  CHECK(pawl_pattern_compile(word, strlen(word), options, &pattern, &error) == PAWL_OK);
  CHECK(error.message[0] == '\0');
  CHECK(pawl_pattern_compile(word, strlen(word), NULL, &exact, NULL) == PAWL_OK);
  CHECK(pawl_set_compile(&word, NULL, 1, options, &set, NULL) == PAWL_OK);
  CHECK(pawl_stream_from_set(set, true, &stream) == PAWL_OK);
  CHECK(pawl_pattern_max_match_length(pattern) >= length);
  CHECK(pawl_set_max_match_length(set) >= length);

  Found found = {0};
  pawl_pattern_find_all(pattern, text, size, true, record, &found);
  pawl_set_find_all(set, text, size, true, record, &found);
  for (size_t i = 0; i < size; ++i) pawl_stream_feed(stream, text + i, 1, record, &found);
  pawl_stream_finish(stream, record, &found);
  CHECK(pawl_pattern_find(exact, text, size, 0) != offset);

  pawl_pattern_free(pattern);
  pawl_pattern_free(exact);
  pawl_set_free(set);
  pawl_stream_free(stream);
  const pawl_match due = {offset, length, 0};
  return same(&found, &(Found){{due, due, due}, 3});
}

static void each_option_takes_effect(void) {
  const char* equate[] = {"xy", "'’"};
  CHECK(finds(OPTIONS(.flags = PAWL_IGNORE_UNICODE_CASE), "k", "a\u212a", 1, 3));
  CHECK(finds(OPTIONS(.normalization = PAWL_NFC), "\u00e9", "ｅ\u0301e\u0301", 5, 3));
  CHECK(finds(OPTIONS(.normalization = PAWL_NFKC), "fi", "a\ufb01", 1, 3));
  CHECK(finds(OPTIONS(.ignore_accents = true), "Lodz", "a Łódź", 2, 7));
  CHECK(finds(OPTIONS(.any_space = true), "a b", "-a \n b", 1, 5));
  CHECK(finds(OPTIONS(.skip = "\r\n"), "GAT", "\nGA\r\nT\n", 1, 5));
  CHECK(finds(OPTIONS(.skip = "-+", .skip_size = 1), "ab", "a+b a-b", 4, 3));
  CHECK(finds(OPTIONS(.equate = equate, .equate_count = 2), "it's", " it’s", 1, 6));
  CHECK(finds(OPTIONS(.flags = PAWL_WHOLE_WORDS, .word_characters = "-"), "a", "x-a a", 4, 1));
  CHECK(finds(OPTIONS(.words_by_script = true), "ab", "xab 用ab登", 7, 2));
  CHECK(finds(OPTIONS(.element_size = 2), "ab", "xabxab", 4, 2));
}

static void skips_nul(void) {
  pawl_pattern* pattern;
  const pawl_options* options = OPTIONS(.skip = "\0", .skip_size = 1);
  CHECK(pawl_pattern_compile("ab", 2, options, &pattern, NULL) == PAWL_OK);
  CHECK(pawl_pattern_find(pattern, "\0a\0b", 4, 0) == 1);
  pawl_pattern_free(pattern);
}

/* Whether a pattern and a set are both refused with this status, and a message that has `cause`. */
static bool refuses(const pawl_options* options, const char* word, pawl_status status,
                    const char* cause) {
  pawl_error errors[2];
  pawl_pattern* pattern = (void*)errors;
  pawl_set* set = (void*)errors;
  return pawl_pattern_compile(word, strlen(word), options, &pattern, &errors[0]) == status &&
         pawl_set_compile(&word, NULL, 1, options, &set, &errors[1]) == status &&
         pawl_set_compile(&word, NULL, 1, options, &set, NULL) == status && pattern == NULL &&
         set == NULL && strstr(errors[0].message, cause) && strstr(errors[1].message, cause);
}

static void names_what_is_at_fault(void) {
  const char* equate[] = {"-_", NULL};
  const pawl_status bad = PAWL_ERROR_OPTIONS;
  CHECK(refuses(&(pawl_options){0}, "a", bad, "struct_size"));
  CHECK(refuses(OPTIONS(.normalization = 3), "a", bad, "normalization"));
  CHECK(refuses(OPTIONS(.element_size = 3), "a", bad, "element_size is 3"));
  CHECK(refuses(OPTIONS(.element_size = 2, .any_space = true), "a", bad, "wider than a byte"));
  CHECK(refuses(OPTIONS(.word_characters = "-"), "a", bad, "word_characters"));
  CHECK(refuses(OPTIONS(.skip = "-", .equate = equate, .equate_count = 1), "a", bad, "U+002D"));
  CHECK(refuses(OPTIONS(.skip = "-"), "--", PAWL_ERROR_FOLDED_PATTERN, "pattern 0"));
  CHECK(refuses(OPTIONS(.flags = 2), "a", PAWL_ERROR_ARGUMENT, "flag"));
  CHECK(refuses(OPTIONS(.skip_size = 1), "a", PAWL_ERROR_ARGUMENT, "NULL"));
  CHECK(refuses(OPTIONS(.equate = equate, .equate_count = 2), "a", PAWL_ERROR_ARGUMENT, "NULL"));

  const char* words[] = {"a", ""};
  pawl_set* set;
  pawl_error error;
  CHECK(pawl_set_compile(words, NULL, 2, NULL, &set, &error) == PAWL_ERROR_EMPTY_PATTERN);
  CHECK(strstr(error.message, "pattern 1") == error.message);

  pawl_redactor* redactor;
  CHECK(pawl_set_compile(words, NULL, 1, OPTIONS(.skip = "-"), &set, NULL) == PAWL_OK);
  CHECK(pawl_redactor_from_set(set, "*", 1, &redactor) == PAWL_OK);
  CHECK(pawl_redactor_add(redactor, "--", 2) == PAWL_ERROR_FOLDED_PATTERN);
  pawl_redactor_free(redactor);
  pawl_set_free(set);
}

static void takes_a_later_struct_unless_its_new_members_are_set(void) {
  struct {
    pawl_options known;
    size_t added;
  } later = {{.struct_size = sizeof later, .any_space = true}, 0};
  CHECK(finds(&later.known, "a b", "a\tb", 0, 3));
  later.added = 1;
  CHECK(refuses(&later.known, "a", PAWL_ERROR_OPTIONS, "this release"));
}

static void compiles_signatures(void) {
  const char* signatures[] = {"48 8b ?? 4?", "8B", "48 [2-4] 8b"};
  pawl_set* set;
  pawl_error error;
  CHECK(pawl_set_from_hex(signatures, NULL, 3, &set, &error) == PAWL_ERROR_SIGNATURE && !set);
  CHECK(strstr(error.message, "signature 2") && strstr(error.message, "jumps"));
  CHECK(pawl_set_from_hex(NULL, NULL, 1, &set, NULL) == PAWL_ERROR_ARGUMENT);

  CHECK(pawl_set_from_hex(signatures, NULL, 2, &set, NULL) == PAWL_OK);
  Found found = {0};
  pawl_set_find_all(set, "\x90\x48\x8b\x00\x4f", 5, true, record, &found);
  CHECK(same(&found, &(Found){{{2, 1, 1}, {1, 4, 0}}, 2}));
  CHECK(pawl_set_max_match_length(set) == 4);
  pawl_set_free(set);
}

static void tallies_and_lists_its_patterns(void) {
  const char* words[] = {"US", "none", "us", "ss"};
  uint64_t counts[] = {9, 9, 9, 9, 9};
  pawl_set* set;
  CHECK(pawl_set_new(words, NULL, 4, PAWL_IGNORE_CASE, &set) == PAWL_OK);
  CHECK(pawl_set_tally(set, "usss Us", 7, true, counts) == PAWL_OK);
  CHECK(memcmp(counts, (uint64_t[]){2, 0, 2, 2, 9}, sizeof counts) == 0);
  CHECK(pawl_set_tally(set, "usss Us", 7, false, counts) == PAWL_OK);
  CHECK(memcmp(counts, (uint64_t[]){2, 0, 2, 1, 9}, sizeof counts) == 0);
  CHECK(pawl_set_tally(set, "us", 2, true, NULL) == PAWL_ERROR_ARGUMENT);

  size_t size;
  CHECK(pawl_set_size(set) == 4 && pawl_set_max_match_length(set) == 4);
  CHECK(memcmp(pawl_set_pattern(set, 0, &size), "US", 2) == 0 && size == 2);
  CHECK(pawl_set_pattern(set, 4, &size) == NULL && size == 0);
  pawl_set_free(set);

  CHECK(pawl_set_compile(NULL, NULL, 0, NULL, &set, NULL) == PAWL_OK);
  CHECK(pawl_set_size(set) == 0 && pawl_set_max_match_length(set) == 0);
  CHECK(pawl_set_tally(set, "us", 2, true, NULL) == PAWL_OK);
  pawl_set_free(set);
}

static void memory_usage_covers_the_patterns(void) {
  static const char zeros[100000] = {0};
  const char* word = zeros;
  const size_t size = sizeof zeros;
  pawl_pattern* pattern;
  pawl_set* set;
  CHECK(pawl_pattern_new(zeros, size, 0, &pattern) == PAWL_OK);
  CHECK(pawl_set_new(&word, &size, 1, 0, &set) == PAWL_OK);
  CHECK(pawl_pattern_memory_usage(pattern) > size && pawl_set_memory_usage(set) > size);
  pawl_pattern_free(pattern);
  pawl_set_free(set);
}

static void the_empty_pattern_has_empty_matches(void) {
  pawl_pattern* pattern;
  CHECK(pawl_pattern_new(NULL, 0, PAWL_IGNORE_UNICODE_CASE, &pattern) == PAWL_OK);
  Found found = {0};
  pawl_pattern_find_all(pattern, "a\u00e9", 3, true, record, &found);
  CHECK(same(&found, &(Found){{{0, 0, 0}, {1, 0, 0}, {3, 0, 0}}, 3}));
  pawl_pattern_free(pattern);
}

int main(void) {
  each_option_takes_effect();
  skips_nul();
  names_what_is_at_fault();
  takes_a_later_struct_unless_its_new_members_are_set();
  compiles_signatures();
  tallies_and_lists_its_patterns();
  memory_usage_covers_the_patterns();
  the_empty_pattern_has_empty_matches();
  return 0;
}
