/* Patterns, sets and streams, on worked examples and against a naive search. */
#include <pawl/pawl.h>
#include <string.h>

#include "check.h"
#include "found.h"

static void pattern_and_stream_agree_with_a_naive_search(bool overlap) {
  char text[MAX_TEXT];
  char bytes[6];
  const size_t n = random_below(sizeof text);
  const size_t m = 1 + random_below(sizeof bytes);
  fill_randomly(text, n);
  fill_randomly(bytes, m);
  Found expected = {0};
  for (size_t at = 0; at + m <= n; ++at) {
    if (memcmp(text + at, bytes, m) != 0) continue;
    record((pawl_match){at, m, 0}, &expected);
    if (!overlap) at += m - 1;
  }

  pawl_pattern* pattern;
  CHECK(pawl_pattern_new(bytes, m, 0, &pattern) == PAWL_OK);
  Found found = {0};
  pawl_pattern_find_all(pattern, text, n, overlap, record, &found);
  CHECK(same(&found, &expected));
  CHECK(pawl_pattern_count(pattern, text, n, overlap) == expected.count);

  pawl_stream* stream;
  CHECK(pawl_stream_from_pattern(pattern, overlap, &stream) == PAWL_OK);
  pawl_pattern_free(pattern);
  found.count = 0;
  for (size_t at = 0; at < n;) {
    at += pawl_stream_feed(stream, text + at, 1 + random_below(n - at), record_and_stop, &found);
  }
  pawl_stream_finish(stream, record, &found);
  CHECK(same(&found, &expected));
  pawl_stream_free(stream);
}

static void pattern_finds_from_either_end(void) {
  pawl_pattern* pattern;
  CHECK(pawl_pattern_new("Ab", 2, PAWL_IGNORE_CASE, &pattern) == PAWL_OK);
  CHECK(pawl_pattern_find(pattern, "xaBab", 5, 0) == 1);
  CHECK(pawl_pattern_find(pattern, "xaBab", 5, 2) == 3);
  CHECK(pawl_pattern_find(pattern, "xaBab", 5, 9) == PAWL_NPOS);
  CHECK(pawl_pattern_rfind(pattern, "xaBab", 5) == 3);
  CHECK(pawl_pattern_rfind(pattern, NULL, 0) == PAWL_NPOS);
  Found found = {0};
  pawl_pattern_find_all(pattern, "xaBab", 5, true, record_and_stop, &found);
  CHECK(found.count == 1);
  pawl_pattern_free(pattern);
}

static void set_reports_which_pattern_matched(void) {
  const char* patterns[] = {"b", "ab", "ab\0c"};
  const size_t sizes[] = {1, 2, 4};
  pawl_set* set;
  CHECK(pawl_set_new(patterns, sizes, 3, PAWL_IGNORE_CASE, &set) == PAWL_OK);
  pawl_match match;
  CHECK(pawl_set_find(set, "xAB\0C", 5, 0, &match) && is(match, 1, 4, 2));
  CHECK(pawl_set_find(set, "xAB\0C", 5, 2, &match) && is(match, 2, 1, 0));
  CHECK(!pawl_set_find(set, "xAB\0C", 5, 3, &match));
  CHECK(pawl_set_count(set, "xAB\0C", 5, true) == 3);
  CHECK(pawl_set_count(set, "xAB\0C", 5, false) == 1);
  Found found = {0};
  pawl_set_find_all(set, "xAB\0C", 5, true, record, &found);
  CHECK(same(&found, &(Found){{{1, 2, 1}, {2, 1, 0}, {1, 4, 2}}, 3}));
  pawl_set_find_all(set, "xAB\0C", 5, true, record_and_stop, &found);
  CHECK(found.count == 4);
  pawl_set_free(set);
}

static void set_stream_owes_a_match_until_it_finishes(void) {
  const char* patterns[] = {"ab", "abc"};
  pawl_set* set;
  pawl_stream* stream;
  CHECK(pawl_set_new(patterns, NULL, 2, 0, &set) == PAWL_OK);
  CHECK(pawl_stream_from_set(set, false, &stream) == PAWL_OK);
  pawl_set_free(set);
  Found found = {0};
  CHECK(pawl_stream_feed(stream, "xxxa", 4, record, &found) == 4);
  pawl_stream_reset(stream);
  CHECK(pawl_stream_pending(stream) == 0);
  CHECK(pawl_stream_feed(stream, "xab", 3, record, &found) == 3);
  CHECK(found.count == 0 && pawl_stream_pending(stream) == 2);
  pawl_stream_finish(stream, record, &found);
  CHECK(found.count == 1 && is(found.matches[0], 1, 2, 0));
  pawl_stream_free(stream);
}

int main(void) {
  for (int round = 0; round < 2000; ++round) {
    pattern_and_stream_agree_with_a_naive_search(round % 2 == 0);
  }
  pattern_finds_from_either_end();
  set_reports_which_pattern_matched();
  set_stream_owes_a_match_until_it_finishes();
  return 0;
}
