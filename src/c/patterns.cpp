// The C interface to options, and to compiling and inspecting patterns and sets.
#include <algorithm>
#include <string>

#include "c/bridge.hpp"

using namespace pawl::detail;

namespace {

constexpr pawl_options with_flags(unsigned flags) {
  pawl_options options{};
  options.struct_size = sizeof options;
  options.flags = flags;
  return options;
}

constexpr pawl_options exact_search = with_flags(0);

/// A program built with a later header passes a larger struct, which is fine while the members
/// that this release lacks are zero. Whoever adds a member must also accept today's size.
bool has_known_members(const pawl_options& options) {
  if (options.struct_size < sizeof options) return false;
  const std::string_view later = view_of(&options, options.struct_size).substr(sizeof options);
  return later.find_first_not_of('\0') == pawl::npos;
}

CStrings equate_of(const pawl_options& options) {
  return {options.equate, nullptr, options.equate_count};
}

/// Whether its pointers can be read and its flags are known.
bool is_well_formed(const pawl_options& options) {
  constexpr unsigned known = PAWL_IGNORE_CASE | PAWL_IGNORE_UNICODE_CASE | PAWL_WHOLE_WORDS;
  return (options.flags & ~known) == 0 && readable(options.skip, options.skip_size) &&
         equate_of(options).readable();
}

pawl::Case case_of(unsigned flags) {
  if ((flags & PAWL_IGNORE_UNICODE_CASE) != 0) return pawl::Case::unicode_insensitive;
  return (flags & PAWL_IGNORE_CASE) != 0 ? pawl::Case::ascii_insensitive : pawl::Case::sensitive;
}

pawl::Boundary boundary_of(const pawl_options& options) {
  if (options.words_by_script) return pawl::Boundary::word_by_script;
  return (options.flags & PAWL_WHOLE_WORDS) != 0 ? pawl::Boundary::word : pawl::Boundary::none;
}

pawl::Normalization normalization_of(int form) {
  if (form == 0) return pawl::Normalization::none;
  if (form == PAWL_NFC) return pawl::Normalization::nfc;
  if (form == PAWL_NFKC) return pawl::Normalization::nfkc;
  throw std::invalid_argument("normalization must be 0, PAWL_NFC or PAWL_NFKC");
}

std::string string_of(const char* text, std::size_t size = 0) {
  return text == nullptr ? "" : std::string(text, size != 0 ? size : std::strlen(text));
}

pawl::Options from_c(const pawl_options& options) {
  const std::vector<std::string_view> equate = equate_of(options).views();
  return {.letter_case = case_of(options.flags),
          .boundary = boundary_of(options),
          .normalization = normalization_of(options.normalization),
          .ignore_accents = options.ignore_accents,
          .any_space = options.any_space,
          .skip = string_of(options.skip, options.skip_size),
          .equate = {equate.begin(), equate.end()},
          .word_characters = string_of(options.word_characters),
          .element_size = std::max<std::size_t>(options.element_size, 1)};
}

/// Makes a pattern or set with `make(options)`. If the library refuses, the status says whether
/// the options are at fault, and is `bad_pattern` otherwise.
template <class Handle, class Make>
pawl_status compile_with(const pawl_options* given, bool arguments_valid, pawl_status bad_pattern,
                         Make make, Handle** out, pawl_error* error) noexcept {
  const pawl_options& options = given != nullptr ? *given : exact_search;
  const Failure of_options = {PAWL_ERROR_OPTIONS, error};
  if (!has_known_members(options)) {
    if (out != nullptr) *out = nullptr;
    return of_options.report(PAWL_ERROR_OPTIONS,
                             "struct_size is not sizeof(pawl_options), or an option is set that "
                             "this release of the library lacks");
  }
  const pawl_status status = create(out, arguments_valid && is_well_formed(options),
                                    [&] { return make(from_c(options)); }, {bad_pattern, error});
  if (status != bad_pattern) return status;
  // The empty set has no pattern to refuse, so it tries the options alone.
  const pawl_status alone =
      status_of(true, [&] { static_cast<void>(pawl::PatternSet({}, from_c(options))); },
                {PAWL_ERROR_OPTIONS});
  return alone == PAWL_OK ? status : alone;
}

bool has_empty(const CStrings& list) {
  for (std::size_t i = 0; i < list.count; ++i) {
    if (list.sizes != nullptr ? list.sizes[i] == 0 : list.strings[i][0] == '\0') return true;
  }
  return false;
}

}  // namespace

pawl_status pawl_pattern_new(const void* bytes, size_t size, unsigned flags,
                             pawl_pattern** out) noexcept {
  const pawl_options options = with_flags(flags);
  return pawl_pattern_compile(bytes, size, &options, out, nullptr);
}

pawl_status pawl_pattern_compile(const void* bytes, size_t size, const pawl_options* options,
                                 pawl_pattern** out, pawl_error* error) noexcept {
  const auto make = [&](const pawl::Options& chosen) {
    return pawl::Pattern(view_of(bytes, size), chosen);
  };
  return compile_with(options, readable(bytes, size), PAWL_ERROR_FOLDED_PATTERN, make, out, error);
}

void pawl_pattern_free(pawl_pattern* pattern) noexcept { delete pattern; }

size_t pawl_pattern_max_match_length(const pawl_pattern* pattern) noexcept {
  return pattern->compiled.max_match_length();
}

size_t pawl_pattern_memory_usage(const pawl_pattern* pattern) noexcept {
  return pattern->compiled.memory_usage();
}

pawl_status pawl_set_new(const char* const* patterns, const size_t* sizes, size_t count,
                         unsigned flags, pawl_set** out) noexcept {
  const pawl_options options = with_flags(flags);
  return pawl_set_compile(patterns, sizes, count, &options, out, nullptr);
}

pawl_status pawl_set_compile(const char* const* patterns, const size_t* sizes, size_t count,
                             const pawl_options* options, pawl_set** out,
                             pawl_error* error) noexcept {
  const CStrings list = {patterns, sizes, count};
  const bool valid = list.readable();
  const pawl_status bad_pattern =
      valid && has_empty(list) ? PAWL_ERROR_EMPTY_PATTERN : PAWL_ERROR_FOLDED_PATTERN;
  const auto make = [&](const pawl::Options& chosen) {
    return pawl::PatternSet(list.views(), chosen);
  };
  return compile_with(options, valid, bad_pattern, make, out, error);
}

pawl_status pawl_set_from_hex(const char* const* signatures, const size_t* sizes, size_t count,
                              pawl_set** out, pawl_error* error) noexcept {
  const CStrings list = {signatures, sizes, count};
  return create(out, list.readable(), [&] { return pawl::PatternSet::from_hex(list.views()); },
                {PAWL_ERROR_SIGNATURE, error});
}

void pawl_set_free(pawl_set* set) noexcept { delete set; }

size_t pawl_set_size(const pawl_set* set) noexcept { return set->compiled.size(); }

const char* pawl_set_pattern(const pawl_set* set, size_t index, size_t* size) noexcept {
  const std::string_view pattern =
      index < set->compiled.size() ? set->compiled[index] : std::string_view();
  if (size != nullptr) *size = pattern.size();
  return pattern.data();
}

size_t pawl_set_max_match_length(const pawl_set* set) noexcept {
  return set->compiled.max_match_length();
}

size_t pawl_set_memory_usage(const pawl_set* set) noexcept { return set->compiled.memory_usage(); }
