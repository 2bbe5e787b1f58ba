/* The filters, their one-call forms and encoded forms, from C. */
#include <pawl/pawl.h>
#include <string.h>

#include "check.h"

typedef struct {
  char bytes[400];
  size_t size;
} Output;

static bool append(const char* text, size_t size, void* context) {
  Output* output = context;
  CHECK(size != 0 && size < sizeof output->bytes - output->size);
  memcpy(output->bytes + output->size, text, size);
  output->size += size;
  return true;
}

static bool mark(pawl_match match, void* context) {
  const char text[] = {'<', (char)('0' + match.pattern), (char)('0' + match.length), '>'};
  return append(text, sizeof text, context);
}

static bool mark_and_stop(pawl_match match, void* context) { return !mark(match, context); }

/* Empties the output too. */
static bool holds(Output* output, const char* expected) {
  const bool same =
      output->size == strlen(expected) && memcmp(output->bytes, expected, output->size) == 0;
  output->size = 0;
  return same;
}

static pawl_set* set_of(const char* first, const char* second, unsigned flags) {
  const char* words[] = {first, second};
  pawl_set* set;
  CHECK(pawl_set_new(words, NULL, 2, flags, &set) == PAWL_OK);
  return set;
}

static void replaces_in_chunks_of_any_size(void) {
  const char* text = "my cat, dog, do";
  const char* swapped[] = {"dog", "cat"};
  pawl_set* set = set_of("cat", "dog", 0);
  pawl_replacer* replacer;
  CHECK(pawl_replacer_from_set(set, swapped, NULL, 2, &replacer) == PAWL_OK);
  pawl_set_free(set);
  Output output = {{0}, 0};
  for (size_t cut = 0; cut <= strlen(text); ++cut) {
    CHECK(pawl_replacer_feed(replacer, text, cut, append, &output) == PAWL_OK);
    CHECK(pawl_replacer_feed(replacer, text + cut, strlen(text + cut), append, &output) == PAWL_OK);
    CHECK(pawl_replacer_finish(replacer, append, &output) == PAWL_OK);
    CHECK(holds(&output, "my dog, cat, do"));
  }
  pawl_replacer_free(replacer);
}

static void filters_take_one_pattern(void) {
  pawl_pattern* pattern;
  pawl_replacer* replacer;
  pawl_redactor* redactor;
  pawl_splitter* splitter;
  Output output = {{0}, 0};
  CHECK(pawl_pattern_new("aa", 2, 0, &pattern) == PAWL_OK);
  CHECK(pawl_replacer_from_pattern(pattern, NULL, 0, &replacer) == PAWL_OK);
  CHECK(pawl_redactor_from_pattern(pattern, "#", 1, &redactor) == PAWL_OK);
  CHECK(pawl_splitter_from_pattern(pattern, &splitter) == PAWL_OK);
  CHECK(pawl_replacer_feed(replacer, "xaaay", 5, append, &output) == PAWL_OK);
  CHECK(pawl_redactor_feed(redactor, "xaaay", 5, append, &output) == PAWL_OK);
  CHECK(pawl_splitter_feed(splitter, "xaaay", 5, append, mark, &output, NULL) == PAWL_OK);
  CHECK(holds(&output, "xayx#yx<02>ay"));
  pawl_replacer_free(replacer);
  pawl_redactor_free(redactor);
  pawl_splitter_free(splitter);
  pawl_pattern_free(pattern);
}

static bool add_form(const char* form, size_t size, void* redactor) {
  return pawl_redactor_add(redactor, form, size) == PAWL_OK;
}

static void learns_secrets_and_their_forms(void) {
  pawl_set* set = set_of("admin", "admin:pw123", 0);
  pawl_redactor* redactor;
  Output output = {{0}, 0};
  CHECK(pawl_redactor_from_set(set, "***", 3, &redactor) == PAWL_OK);
  CHECK(pawl_redactor_feed(redactor, "x admin:p", 9, append, &output) == PAWL_OK);
  CHECK(pawl_redactor_add(redactor, "beta", 4) == PAWL_OK);
  CHECK(pawl_redactor_add(redactor, "", 0) == PAWL_ERROR_EMPTY_PATTERN);
  CHECK(pawl_encoded_forms("a b&c", 5, add_form, redactor) == PAWL_OK);
  CHECK(pawl_redactor_feed(redactor, "w123 beta a+b%26c YSBiJmM=", 26, append, &output) == PAWL_OK);
  CHECK(pawl_redactor_finish(redactor, append, &output) == PAWL_OK);
  CHECK(holds(&output, "x *** *** *** ***M="));
  CHECK(pawl_encoded_forms("", 0, add_form, redactor) == PAWL_ERROR_EMPTY_PATTERN);
  pawl_redactor_free(redactor);
  pawl_set_free(set);
}

static void stays_failed_until_reset(void) {
  pawl_set* set = set_of("key", "pin", 0);
  pawl_redactor* redactor;
  Output output = {{0}, 0};
  CHECK(pawl_redactor_from_set(set, "*", 1, &redactor) == PAWL_OK);
  CHECK(pawl_redactor_feed(redactor, NULL, 1, append, &output) == PAWL_ERROR_ARGUMENT);
  CHECK(pawl_redactor_feed(redactor, "ey", 2, append, &output) == PAWL_ERROR_ARGUMENT);
  CHECK(pawl_redactor_finish(redactor, append, &output) == PAWL_ERROR_ARGUMENT);
  pawl_redactor_reset(redactor);
  CHECK(pawl_redactor_feed(redactor, "a key.", 6, append, &output) == PAWL_OK);
  CHECK(holds(&output, "a *."));
  pawl_redactor_free(redactor);
  pawl_set_free(set);
}

static void a_splitter_stops_and_resumes(void) {
  pawl_set* set = set_of(";", "END", 0);
  pawl_splitter* splitter;
  Output output = {{0}, 0};
  size_t consumed;
  CHECK(pawl_splitter_from_set(set, &splitter) == PAWL_OK);
  CHECK(pawl_splitter_feed(splitter, "aENDb;EN", 8, append, mark_and_stop, &output, &consumed) ==
        PAWL_OK);
  CHECK(consumed == 4 && holds(&output, "a<13>"));
  CHECK(pawl_splitter_feed(splitter, "b;EN", 4, append, mark, &output, &consumed) == PAWL_OK);
  CHECK(pawl_splitter_finish(splitter, append, mark, &output) == PAWL_OK);
  CHECK(consumed == 4 && holds(&output, "b<01>EN"));
  pawl_splitter_free(splitter);
  pawl_set_free(set);
}

static void rewrites_in_one_call(void) {
  const char* replacements[] = {"1\0", "2", "3"};
  const size_t sizes[] = {2, 1};
  pawl_set* set = set_of("abc", "cde", 0);
  char* text;
  size_t size;
  CHECK(pawl_replace(set, "abc cde", 7, replacements, sizes, 2, &text, &size) == PAWL_OK);
  CHECK(size == 4 && memcmp(text, "1\0 2", 5) == 0);
  pawl_text_free(text);
  CHECK(pawl_replace(set, "abc cde", 7, replacements, NULL, 1, &text, NULL) == PAWL_OK);
  CHECK(strcmp(text, "1 1") == 0);
  pawl_text_free(text);
  CHECK(pawl_replace(set, "abc", 3, replacements, NULL, 3, &text, &size) ==
        PAWL_ERROR_REPLACEMENTS);
  CHECK(text == NULL && size == 0);
  CHECK(pawl_redact(set, "<abcde>", 7, "***", 3, &text, &size) == PAWL_OK);
  CHECK(size == 5 && strcmp(text, "<***>") == 0);
  pawl_text_free(text);
  CHECK(pawl_redact(NULL, "", 0, "", 0, &text, &size) == PAWL_ERROR_ARGUMENT);
  pawl_set_free(set);
}

static void follows_unicode_case_and_whole_words(void) {
  const char* text = "\xe2\x84\xaaGS kgs kg"; /* It starts with the Kelvin sign. */
  const unsigned flags = PAWL_IGNORE_UNICODE_CASE | PAWL_WHOLE_WORDS;
  Output output = {{0}, 0};
  pawl_pattern* pattern;
  CHECK(pawl_pattern_new("kgs", 3, flags, &pattern) == PAWL_OK);
  pawl_pattern_find_all(pattern, text, strlen(text), true, mark, &output);
  CHECK(holds(&output, "<05><03>"));
  pawl_pattern_free(pattern);

  pawl_set* set = set_of("gs", "KG", flags);
  pawl_splitter* splitter;
  CHECK(pawl_splitter_from_set(set, &splitter) == PAWL_OK);
  CHECK(pawl_splitter_feed(splitter, "kgs kg", 6, append, mark, &output, NULL) == PAWL_OK);
  CHECK(pawl_splitter_finish(splitter, append, mark, &output) == PAWL_OK);
  CHECK(holds(&output, "kgs <12>"));
  pawl_splitter_free(splitter);
  pawl_set_free(set);
}

int main(void) {
  replaces_in_chunks_of_any_size();
  filters_take_one_pattern();
  learns_secrets_and_their_forms();
  stays_failed_until_reset();
  a_splitter_stops_and_resumes();
  rewrites_in_one_call();
  follows_unicode_case_and_whole_words();
  return 0;
}
