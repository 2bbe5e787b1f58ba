/* The C interface of pawl, for C99 and later. No C++ exception crosses it.
 *
 * Text and patterns are bytes, NUL included. A pointer to bytes may be NULL when its size is 0.
 * Patterns and sets own their bytes, never change, and may be shared between threads. */
#pragma once

#include <pawl/detail/export.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define PAWL_NOEXCEPT noexcept
extern "C" {
#else
#define PAWL_NOEXCEPT
#endif

/* NOLINTBEGIN(readability-identifier-naming): C types are lower case. */
typedef struct pawl_pattern pawl_pattern;
typedef struct pawl_set pawl_set;
typedef struct pawl_stream pawl_stream;
typedef struct pawl_replacer pawl_replacer;
typedef struct pawl_redactor pawl_redactor;
typedef struct pawl_splitter pawl_splitter;

typedef struct pawl_match {
  uint64_t offset; /* Bytes from the start of the text or stream. */
  size_t length;
  size_t pattern; /* Index in the set; 0 for a single pattern. */
} pawl_match;

/* Decides what counts as a match. A member that is zero is off, so name only those that you need:
 *
 *   pawl_options options = {.struct_size = sizeof options, .ignore_accents = true};
 *
 * Offsets and lengths are always those of the text as given. The strings are UTF-8, and are copied.
 * Later releases add members at the end; `struct_size` tells them which ones the caller knows. */
typedef struct pawl_options {
  size_t struct_size;   /* Must be sizeof(pawl_options). */
  unsigned flags;       /* As for pawl_pattern_new. */
  int normalization;    /* 0, PAWL_NFC or PAWL_NFKC. */
  bool ignore_accents;  /* Implies NFC. Accents, and Hebrew and Arabic points, do not count. */
  bool any_space;       /* Any run of white space equals any other. */
  bool words_by_script; /* Whole words, with boundaries inside Chinese, Thai and the like too. */
  const char* skip;     /* These characters are passed over, in text and patterns. */
  size_t skip_size;     /* If 0, `skip` ends at its NUL. */
  const char* const* equate; /* The characters of each string equal one another. */
  size_t equate_count;
  const char* word_characters; /* With whole words, these also count as word characters. */
  /* A match starts only at a multiple of 1, 2, 4 or 8 bytes. Above 1 the text is not UTF-8, so the
   * only other option allowed is PAWL_IGNORE_CASE. */
  size_t element_size;
} pawl_options;

/* Says why compiling failed, such as which signature is bad and where. Empty after a success. */
typedef struct pawl_error {
  char message[256];
} pawl_error;
/* NOLINTEND(readability-identifier-naming) */

/* Returns true to go on and false to stop. It must not throw or call longjmp. */
typedef bool (*pawl_on_match)(pawl_match match, void* context);

/* The same for a piece of text, which is never empty, has no terminator and lasts for the call. */
typedef bool (*pawl_on_text)(const char* text, size_t size, void* context);

/* The offset that means "not found". */
#define PAWL_NPOS SIZE_MAX

/* Flags for pawl_pattern_new and pawl_set_new. */

/* Equates A-Z with a-z, and no other bytes. */
#define PAWL_IGNORE_CASE 1u
/* Compares UTF-8 by Unicode's simple case folding, so a match may differ from its pattern in
 * length. */
#define PAWL_IGNORE_UNICODE_CASE 4u
/* An occurrence counts only if no word character comes just before or after it. */
#define PAWL_WHOLE_WORDS 8u

/* Values of pawl_options.normalization. */
enum {
  PAWL_NFC = 1, /* Canonically equivalent text is equal. */
  PAWL_NFKC = 2 /* So are widths, ligatures and other compatibility forms. */
};

/* A function that fails to make an object sets `*out` to NULL. */
typedef int pawl_status;
enum {
  PAWL_OK = 0,
  PAWL_ERROR_ARGUMENT = 1,      /* A NULL pointer or an unknown flag. */
  PAWL_ERROR_EMPTY_PATTERN = 2, /* Sets, streams and filters take no empty pattern. */
  PAWL_ERROR_TOO_LARGE = 3,     /* A pattern over 256 MiB or a set over 1 GiB. */
  PAWL_ERROR_NO_MEMORY = 4,
  PAWL_ERROR_REPLACEMENTS = 5,   /* Neither one replacement, nor one for each pattern. */
  PAWL_ERROR_OPTIONS = 6,        /* An option has a bad value, or contradicts another. */
  PAWL_ERROR_FOLDED_PATTERN = 7, /* A pattern is all skipped, or has too many marks in a row. */
  PAWL_ERROR_SIGNATURE = 8       /* A hex signature is malformed. */
};

/* A static string, for any value. */
PAWL_EXPORT const char* pawl_status_message(pawl_status status) PAWL_NOEXCEPT;

/* As memmem: the first occurrence, or NULL. An empty pattern gives `text`. It cannot fail. */
PAWL_EXPORT void* pawl_memmem(const void* text, size_t text_size, const void* pattern,
                              size_t pattern_size) PAWL_NOEXCEPT;

/* One pattern. An empty one is found at every offset from 0 to the size of the text. */

PAWL_EXPORT pawl_status pawl_pattern_new(const void* bytes, size_t size, unsigned flags,
                                         pawl_pattern** out) PAWL_NOEXCEPT;

/* `options` may be NULL for an exact search, and `error` may be NULL if the status is enough. */
PAWL_EXPORT pawl_status pawl_pattern_compile(const void* bytes, size_t size,
                                             const pawl_options* options, pawl_pattern** out,
                                             pawl_error* error) PAWL_NOEXCEPT;

/* Like every function that frees, it accepts NULL. */
PAWL_EXPORT void pawl_pattern_free(pawl_pattern* pattern) PAWL_NOEXCEPT;

/* No match covers more bytes of text than this. */
PAWL_EXPORT size_t pawl_pattern_max_match_length(const pawl_pattern* pattern) PAWL_NOEXCEPT;

/* The bytes of memory that the compiled pattern holds. */
PAWL_EXPORT size_t pawl_pattern_memory_usage(const pawl_pattern* pattern) PAWL_NOEXCEPT;

/* The offset of the first occurrence that starts at or after `from`, or PAWL_NPOS. */
PAWL_EXPORT size_t pawl_pattern_find(const pawl_pattern* pattern, const void* text, size_t size,
                                     size_t from) PAWL_NOEXCEPT;

/* The offset of the last occurrence, or PAWL_NPOS. */
PAWL_EXPORT size_t pawl_pattern_rfind(const pawl_pattern* pattern, const void* text,
                                      size_t size) PAWL_NOEXCEPT;

/* With `overlap`, every occurrence. Without, the leftmost, and the search resumes after it. */
PAWL_EXPORT size_t pawl_pattern_count(const pawl_pattern* pattern, const void* text, size_t size,
                                      bool overlap) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_pattern_find_all(const pawl_pattern* pattern, const void* text, size_t size,
                                       bool overlap, pawl_on_match on_match,
                                       void* context) PAWL_NOEXCEPT;

/* Many patterns, searched in one pass. Equal patterns report the lowest index, once. */

/* Pattern i is `sizes[i]` bytes at `patterns[i]`. If `sizes` is NULL, each ends at its NUL.
 * A `count` of 0 makes the empty set, which matches nothing. */
PAWL_EXPORT pawl_status pawl_set_new(const char* const* patterns, const size_t* sizes, size_t count,
                                     unsigned flags, pawl_set** out) PAWL_NOEXCEPT;

/* `options` and `error` are as for pawl_pattern_compile. */
PAWL_EXPORT pawl_status pawl_set_compile(const char* const* patterns, const size_t* sizes,
                                         size_t count, const pawl_options* options, pawl_set** out,
                                         pawl_error* error) PAWL_NOEXCEPT;

/* Compiles signatures such as "48 8b ?? 4?", where `?` is any hex digit and a lone `?` any byte.
 * One with a wildcard has at most 256 bytes, and one fixed digit at least. Different signatures
 * that match one place are all reported; without overlaps the longest wins, then the lowest index.
 */
PAWL_EXPORT pawl_status pawl_set_from_hex(const char* const* signatures, const size_t* sizes,
                                          size_t count, pawl_set** out,
                                          pawl_error* error) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_set_free(pawl_set* set) PAWL_NOEXCEPT;

/* The number of patterns, equal ones included. */
PAWL_EXPORT size_t pawl_set_size(const pawl_set* set) PAWL_NOEXCEPT;

/* The pattern or signature as it was given, or NULL if there is no such index. It has no terminator
 * and lasts as long as the set. `*size` gets its size. */
PAWL_EXPORT const char* pawl_set_pattern(const pawl_set* set, size_t index,
                                         size_t* size) PAWL_NOEXCEPT;

/* No match covers more bytes of text than this. */
PAWL_EXPORT size_t pawl_set_max_match_length(const pawl_set* set) PAWL_NOEXCEPT;

/* The bytes of memory that the compiled set holds, its patterns included. */
PAWL_EXPORT size_t pawl_set_memory_usage(const pawl_set* set) PAWL_NOEXCEPT;

/* Whether an occurrence starts at or after `from`. The leftmost, then longest, goes to `*match`,
 * unless `match` is NULL. */
PAWL_EXPORT bool pawl_set_find(const pawl_set* set, const void* text, size_t size, size_t from,
                               pawl_match* match) PAWL_NOEXCEPT;

/* With `overlap`, every occurrence. Without, the leftmost-longest, and the search resumes after it.
 */
PAWL_EXPORT size_t pawl_set_count(const pawl_set* set, const void* text, size_t size,
                                  bool overlap) PAWL_NOEXCEPT;

/* Writes one count for each pattern to `counts`, which has pawl_set_size elements. Equal patterns
 * each get the count. It needs memory, and leaves `counts` alone if it fails. */
PAWL_EXPORT pawl_status pawl_set_tally(const pawl_set* set, const void* text, size_t size,
                                       bool overlap, uint64_t* counts) PAWL_NOEXCEPT;

/* Overlapping matches are ordered by end offset. Of two that end together, the longer is first. */
PAWL_EXPORT void pawl_set_find_all(const pawl_set* set, const void* text, size_t size, bool overlap,
                                   pawl_on_match on_match, void* context) PAWL_NOEXCEPT;

/* A stream reports what find_all would on the whole text, however that is cut into chunks.
 * It stays valid after its pattern or set is freed. One thread may use it at a time. */

PAWL_EXPORT pawl_status pawl_stream_from_pattern(const pawl_pattern* pattern, bool overlap,
                                                 pawl_stream** out) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_stream_from_set(const pawl_set* set, bool overlap,
                                             pawl_stream** out) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_stream_free(pawl_stream* stream) PAWL_NOEXCEPT;

/* Returns how many bytes were consumed: all, unless `on_match` stopped the search. Feeding the rest
 * of the chunk then resumes with the next occurrence. */
PAWL_EXPORT size_t pawl_stream_feed(pawl_stream* stream, const void* chunk, size_t size,
                                    pawl_on_match on_match, void* context) PAWL_NOEXCEPT;

/* Ends the text, reports what is still owed and resets the stream. A match is held back while a
 * longer one may follow, or until the next character shows that it is a whole word or
 * that no accent follows. */
PAWL_EXPORT void pawl_stream_finish(pawl_stream* stream, pawl_on_match on_match,
                                    void* context) PAWL_NOEXCEPT;

/* The length of the longest tail that a later chunk could complete. For signatures with
 * wildcards it may be an upper bound. */
PAWL_EXPORT size_t pawl_stream_pending(const pawl_stream* stream) PAWL_NOEXCEPT;

/* Starts a new text, at offset 0. */
PAWL_EXPORT void pawl_stream_reset(pawl_stream* stream) PAWL_NOEXCEPT;

/* Filters pass text on in pieces as soon as its fate is known. Like streams, they outlive their
 * pattern or set, serve one thread at a time, and give the same result however the text is cut.
 *
 * `finish` ends the text, passes on what was held back and resets the filter. `reset` drops that.
 * If a pawl_on_text returns false, the rest of the text is dropped, until `finish` or `reset`.
 * Once `feed` or `finish` has failed, both return that status and write nothing, until `reset`. */

/* A replacer replaces the leftmost, then longest, occurrences. */

PAWL_EXPORT pawl_status pawl_replacer_from_pattern(const pawl_pattern* pattern,
                                                   const void* replacement, size_t size,
                                                   pawl_replacer** out) PAWL_NOEXCEPT;

/* One replacement for all, or one for each pattern. They are passed as to pawl_set_new. */
PAWL_EXPORT pawl_status pawl_replacer_from_set(const pawl_set* set, const char* const* replacements,
                                               const size_t* sizes, size_t count,
                                               pawl_replacer** out) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_replacer_free(pawl_replacer* replacer) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_replacer_feed(pawl_replacer* replacer, const void* chunk, size_t size,
                                           pawl_on_text write, void* context) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_replacer_finish(pawl_replacer* replacer, pawl_on_text write,
                                             void* context) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_replacer_reset(pawl_replacer* replacer) PAWL_NOEXCEPT;

/* A redactor lets no byte of any occurrence out. Occurrences that share a byte become one mask. */

PAWL_EXPORT pawl_status pawl_redactor_from_pattern(const pawl_pattern* pattern, const void* mask,
                                                   size_t size, pawl_redactor** out) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_redactor_from_set(const pawl_set* set, const void* mask, size_t size,
                                               pawl_redactor** out) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_redactor_free(pawl_redactor* redactor) PAWL_NOEXCEPT;

/* Masks one more secret, under the same options, wherever it starts in text fed from now on. What
 * is held back stays protected, and `finish` and `reset` keep the secret. A failure changes
 * nothing.
 */
PAWL_EXPORT pawl_status pawl_redactor_add(pawl_redactor* redactor, const void* secret,
                                          size_t size) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_redactor_feed(pawl_redactor* redactor, const void* chunk, size_t size,
                                           pawl_on_text write, void* context) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_redactor_finish(pawl_redactor* redactor, pawl_on_text write,
                                             void* context) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_redactor_reset(pawl_redactor* redactor) PAWL_NOEXCEPT;

/* A splitter cuts at the delimiter that ends first, then the longest. */

PAWL_EXPORT pawl_status pawl_splitter_from_pattern(const pawl_pattern* pattern,
                                                   pawl_splitter** out) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_splitter_from_set(const pawl_set* set,
                                               pawl_splitter** out) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_splitter_free(pawl_splitter* splitter) PAWL_NOEXCEPT;

/* `*consumed`, unless that is NULL, gets how many bytes were consumed: all, unless `on_delimiter`
 * stopped the search. Feeding the rest of the chunk then resumes. */
PAWL_EXPORT pawl_status pawl_splitter_feed(pawl_splitter* splitter, const void* chunk, size_t size,
                                           pawl_on_text on_text, pawl_on_match on_delimiter,
                                           void* context, size_t* consumed) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_splitter_finish(pawl_splitter* splitter, pawl_on_text on_text,
                                             pawl_on_match on_delimiter,
                                             void* context) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_splitter_reset(pawl_splitter* splitter) PAWL_NOEXCEPT;

/* A replacer or redactor in one call. `*out` gets the result and a NUL after it, to be freed with
 * pawl_text_free. `*out_size`, unless that is NULL, gets the size without the NUL. */

PAWL_EXPORT pawl_status pawl_replace(const pawl_set* set, const void* text, size_t size,
                                     const char* const* replacements, const size_t* sizes,
                                     size_t count, char** out, size_t* out_size) PAWL_NOEXCEPT;

PAWL_EXPORT pawl_status pawl_redact(const pawl_set* set, const void* text, size_t size,
                                    const void* mask, size_t mask_size, char** out,
                                    size_t* out_size) PAWL_NOEXCEPT;

PAWL_EXPORT void pawl_text_free(char* text) PAWL_NOEXCEPT;

/* Calls `on_form` with the secret itself, then without repeats: with other line ends; escaped for
 * JSON, URLs, XML and HTML; quoted for a shell; in base64, from five bytes up; and in UTF-16, if
 * the secret is UTF-8. */
PAWL_EXPORT pawl_status pawl_encoded_forms(const void* secret, size_t size, pawl_on_text on_form,
                                           void* context) PAWL_NOEXCEPT;

#ifdef __cplusplus
}
#endif
