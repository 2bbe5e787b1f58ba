/* Each failure comes back as its status, with no object. */
#include <pawl/pawl.h>
#include <string.h>
#ifndef _WIN32
#include <sys/resource.h>
#endif

#include "check.h"

static void refuses_bad_arguments(void) {
  const char* with_null[] = {"a", NULL};
  pawl_pattern* good;
  CHECK(pawl_pattern_new("a", 1, 0, &good) == PAWL_OK);
  pawl_pattern* pattern = good;
  pawl_set* set;
  pawl_stream* stream;
  CHECK(pawl_pattern_new(NULL, 1, 0, &pattern) == PAWL_ERROR_ARGUMENT && pattern == NULL);
  CHECK(pawl_pattern_new("a", 1, 2, &pattern) == PAWL_ERROR_ARGUMENT);
  CHECK(pawl_pattern_new("a", 1, 0, NULL) == PAWL_ERROR_ARGUMENT);
  CHECK(pawl_set_new(NULL, NULL, 1, 0, &set) == PAWL_ERROR_ARGUMENT && set == NULL);
  CHECK(pawl_set_new(with_null, NULL, 2, 0, &set) == PAWL_ERROR_ARGUMENT);
  CHECK(pawl_set_new(with_null, NULL, 1, 2, &set) == PAWL_ERROR_ARGUMENT);
  CHECK(pawl_stream_from_pattern(NULL, true, &stream) == PAWL_ERROR_ARGUMENT && stream == NULL);
  CHECK(pawl_stream_from_set(NULL, true, &stream) == PAWL_ERROR_ARGUMENT);
  pawl_pattern_free(good);
  pawl_pattern_free(NULL);
  pawl_set_free(NULL);
  pawl_stream_free(NULL);
}

static void only_a_pattern_may_be_empty(void) {
  const char* words[] = {"a", ""};
  pawl_pattern* pattern;
  pawl_set* set;
  pawl_stream* stream;
  CHECK(pawl_set_new(words, NULL, 2, 0, &set) == PAWL_ERROR_EMPTY_PATTERN && set == NULL);
  CHECK(pawl_pattern_new(NULL, 0, 0, &pattern) == PAWL_OK);
  CHECK(pawl_pattern_count(pattern, "abc", 3, true) == 4);
  CHECK(pawl_stream_from_pattern(pattern, true, &stream) == PAWL_ERROR_EMPTY_PATTERN);
  pawl_pattern_free(pattern);

  CHECK(pawl_set_new(NULL, NULL, 0, 0, &set) == PAWL_OK);
  CHECK(!pawl_set_find(set, "abc", 3, 0, NULL));
  pawl_set_free(set);
}

static void refuses_what_is_too_large(void) {
  const size_t limit = (size_t)256 << 20U;
  char* zeros = calloc(limit + 1, 1);
  CHECK(zeros != NULL);
  const char* patterns[] = {zeros, zeros, zeros, zeros, zeros};
  const size_t sizes[] = {limit, limit, limit, limit, 1};
  pawl_pattern* pattern;
  pawl_set* set;
  CHECK(pawl_pattern_new(zeros, limit + 1, 0, &pattern) == PAWL_ERROR_TOO_LARGE);
  CHECK(pawl_set_new(patterns, sizes, 5, 0, &set) == PAWL_ERROR_TOO_LARGE);
  free(zeros);
}

/* Sanitizers abort where an allocation would fail, and cannot run under a cap. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif

static void reports_a_lack_of_memory(void) {
#if !defined(SANITIZED) && !defined(_WIN32)
  const size_t size = (size_t)64 << 20U;
  char* zeros = calloc(size, 1);
  CHECK(zeros != NULL);
  struct rlimit before;
  CHECK(getrlimit(RLIMIT_AS, &before) == 0);
  struct rlimit capped = {size, before.rlim_max};
  CHECK(setrlimit(RLIMIT_AS, &capped) == 0);
  CHECK(getrlimit(RLIMIT_AS, &capped) == 0);
  if (capped.rlim_cur == size) { /* qemu-user ignores the cap. */
    pawl_pattern* pattern;
    CHECK(pawl_pattern_new(zeros, size, 0, &pattern) == PAWL_ERROR_NO_MEMORY && pattern == NULL);
  }
  CHECK(setrlimit(RLIMIT_AS, &before) == 0);
  free(zeros);
#endif
}

#if !defined(SANITIZED) && !defined(_WIN32)
static bool keep(pawl_match match, void* last) {
  *(pawl_match*)last = match;
  return true;
}
#endif

static void searches_without_memory(void) {
#if !defined(SANITIZED) && !defined(_WIN32)
  static char text[200003];
  const size_t length = sizeof text - 3;
  memset(text, 'k', sizeof text);
  text[0] = text[1] = text[sizeof text - 1] = ' ';
  const char* word = text + 2;
  pawl_set* set;
  CHECK(pawl_set_new(&word, &length, 1, PAWL_IGNORE_UNICODE_CASE, &set) == PAWL_OK);
  struct rlimit before;
  CHECK(getrlimit(RLIMIT_AS, &before) == 0);
  struct rlimit capped = {0, before.rlim_max};
  CHECK(setrlimit(RLIMIT_AS, &capped) == 0);
  void* held[1024] = {NULL}; /* The large blocks that the heap has to spare. */
  for (size_t i = 0; i < 1024; ++i) held[i] = malloc(1U << 16U);
  pawl_match found = {0, 0, 0};
  pawl_set_find_all(set, text, sizeof text, true, keep, &found);
  CHECK(setrlimit(RLIMIT_AS, &before) == 0);
  CHECK(found.offset == 2 && found.length == length);
  for (size_t i = 0; i < 1024; ++i) free(held[i]);
  pawl_set_free(set);
#endif
}

static void each_status_has_its_own_message(void) {
  for (pawl_status a = PAWL_OK; a <= PAWL_ERROR_SIGNATURE; ++a) {
    for (pawl_status b = -1; b < a; ++b) {
      CHECK(strcmp(pawl_status_message(a), pawl_status_message(b)) != 0);
    }
  }
}

int main(void) {
  refuses_bad_arguments();
  only_a_pattern_may_be_empty();
  refuses_what_is_too_large();
  reports_a_lack_of_memory();
  searches_without_memory();
  each_status_has_its_own_message();
  return 0;
}
