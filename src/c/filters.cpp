// The C interface to the filters, to their one-call forms and to encoded_forms.
#include <pawl/encoded_forms.hpp>
#include <pawl/rewrite.hpp>
#include <pawl/splitter.hpp>
#include <string>

#include "c/bridge.hpp"

using namespace pawl::detail;

namespace {

/// A filter that an exception has interrupted has lost its place, and could let a secret through.
/// C callers may miss a status, so it refuses to go on.
template <class Filter>
struct Guarded {
  template <class Work>
  pawl_status run(bool arguments_valid, Work work) noexcept {
    if (failure == PAWL_OK) failure = status_of(arguments_valid, work);
    return failure;
  }

  void reset() noexcept {
    filter.reset();
    failure = PAWL_OK;
  }

  Filter filter;
  pawl_status failure = PAWL_OK;
};

auto writer(pawl_on_text write, void* context) {
  return [=](std::string_view piece) { return write(piece.data(), piece.size(), context); };
}

template <class Handle>
pawl_status feed(Handle* handle, const void* chunk, std::size_t size, pawl_on_text write,
                 void* context) noexcept {
  return handle->run(readable(chunk, size) && write != nullptr,
                     [&] { handle->filter.feed(view_of(chunk, size), writer(write, context)); });
}

template <class Handle>
pawl_status finish(Handle* handle, pawl_on_text write, void* context) noexcept {
  return handle->run(write != nullptr, [&] { handle->filter.finish(writer(write, context)); });
}

/// Makes a Replacer or Redactor that writes one string for every occurrence.
template <class Handle, class Patterns>
pawl_status create_with(const Patterns* patterns, const void* bytes, std::size_t size,
                        Handle** out) noexcept {
  using Filter = decltype(Handle::filter);
  return create(out, patterns != nullptr && readable(bytes, size),
                [&] { return Guarded<Filter>{Filter(patterns->compiled, view_of(bytes, size))}; });
}

/// A set has no empty pattern, so a Replacer of one can only object to the number of replacements.
constexpr Failure of_replacements = {PAWL_ERROR_REPLACEMENTS};

pawl::Replacer replacer_of(const pawl_set& set, const CStrings& replacements) {
  const std::vector<std::string_view> views = replacements.views();
  return views.size() == 1 ? pawl::Replacer(set.compiled, views[0])
                           : pawl::Replacer(set.compiled, views);
}

/// Hands what `make` returns to the caller, who frees it with pawl_text_free.
template <class Make>
pawl_status create_text(char** out, std::size_t* out_size, bool arguments_valid, Make make,
                        const Failure& failure = {}) noexcept {
  if (out_size != nullptr) *out_size = 0;
  if (out == nullptr) return PAWL_ERROR_ARGUMENT;
  *out = nullptr;
  return status_of(
      arguments_valid,
      [&] {
        const std::string text = make();
        // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): status_of handles it.
        *out = new char[text.size() + 1];
        std::memcpy(*out, text.c_str(), text.size() + 1);
        if (out_size != nullptr) *out_size = text.size();
      },
      failure);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): named by pawl.h.
struct pawl_replacer : Guarded<pawl::Replacer> {};
struct pawl_redactor : Guarded<pawl::Redactor> {};
struct pawl_splitter : Guarded<pawl::Splitter> {};
// NOLINTEND(readability-identifier-naming)

pawl_status pawl_replacer_from_pattern(const pawl_pattern* pattern, const void* replacement,
                                       size_t size, pawl_replacer** out) noexcept {
  return create_with(pattern, replacement, size, out);
}

pawl_status pawl_replacer_from_set(const pawl_set* set, const char* const* replacements,
                                   const size_t* sizes, size_t count,
                                   pawl_replacer** out) noexcept {
  const CStrings list = {replacements, sizes, count};
  return create(
      out, set != nullptr && list.readable(),
      [&] { return Guarded<pawl::Replacer>{replacer_of(*set, list)}; }, of_replacements);
}

void pawl_replacer_free(pawl_replacer* replacer) noexcept { delete replacer; }

pawl_status pawl_replacer_feed(pawl_replacer* replacer, const void* chunk, size_t size,
                               pawl_on_text write, void* context) noexcept {
  return feed(replacer, chunk, size, write, context);
}

pawl_status pawl_replacer_finish(pawl_replacer* replacer, pawl_on_text write,
                                 void* context) noexcept {
  return finish(replacer, write, context);
}

void pawl_replacer_reset(pawl_replacer* replacer) noexcept { replacer->reset(); }

pawl_status pawl_redactor_from_pattern(const pawl_pattern* pattern, const void* mask, size_t size,
                                       pawl_redactor** out) noexcept {
  return create_with(pattern, mask, size, out);
}

pawl_status pawl_redactor_from_set(const pawl_set* set, const void* mask, size_t size,
                                   pawl_redactor** out) noexcept {
  return create_with(set, mask, size, out);
}

void pawl_redactor_free(pawl_redactor* redactor) noexcept { delete redactor; }

pawl_status pawl_redactor_add(pawl_redactor* redactor, const void* secret, size_t size) noexcept {
  return status_of(readable(secret, size), [&] { redactor->filter.add(view_of(secret, size)); },
                   {size == 0 ? PAWL_ERROR_EMPTY_PATTERN : PAWL_ERROR_FOLDED_PATTERN});
}

pawl_status pawl_redactor_feed(pawl_redactor* redactor, const void* chunk, size_t size,
                               pawl_on_text write, void* context) noexcept {
  return feed(redactor, chunk, size, write, context);
}

pawl_status pawl_redactor_finish(pawl_redactor* redactor, pawl_on_text write,
                                 void* context) noexcept {
  return finish(redactor, write, context);
}

void pawl_redactor_reset(pawl_redactor* redactor) noexcept { redactor->reset(); }

pawl_status pawl_splitter_from_pattern(const pawl_pattern* pattern, pawl_splitter** out) noexcept {
  return create(out, pattern != nullptr,
                [&] { return Guarded<pawl::Splitter>{pawl::Splitter(pattern->compiled)}; });
}

pawl_status pawl_splitter_from_set(const pawl_set* set, pawl_splitter** out) noexcept {
  return create(out, set != nullptr,
                [&] { return Guarded<pawl::Splitter>{pawl::Splitter(set->compiled)}; });
}

void pawl_splitter_free(pawl_splitter* splitter) noexcept { delete splitter; }

pawl_status pawl_splitter_feed(pawl_splitter* splitter, const void* chunk, size_t size,
                               pawl_on_text on_text, pawl_on_match on_delimiter, void* context,
                               size_t* consumed) noexcept {
  std::size_t taken = 0;
  const pawl_status status =
      splitter->run(readable(chunk, size) && on_text != nullptr && on_delimiter != nullptr, [&] {
        taken = splitter->filter.feed(view_of(chunk, size), writer(on_text, context),
                                      reporter(on_delimiter, context));
      });
  if (consumed != nullptr) *consumed = taken;
  return status;
}

pawl_status pawl_splitter_finish(pawl_splitter* splitter, pawl_on_text on_text,
                                 pawl_on_match on_delimiter, void* context) noexcept {
  return splitter->run(on_text != nullptr && on_delimiter != nullptr, [&] {
    splitter->filter.finish(writer(on_text, context), reporter(on_delimiter, context));
  });
}

void pawl_splitter_reset(pawl_splitter* splitter) noexcept { splitter->reset(); }

pawl_status pawl_replace(const pawl_set* set, const void* text, size_t size,
                         const char* const* replacements, const size_t* sizes, size_t count,
                         char** out, size_t* out_size) noexcept {
  const CStrings list = {replacements, sizes, count};
  return create_text(
      out, out_size, set != nullptr && readable(text, size) && list.readable(),
      [&] {
        const auto replace = [&](const auto& with) {
          return pawl::replace(view_of(text, size), set->compiled, with);
        };
        return count == 1 ? replace(list.views().front()) : replace(list.views());
      },
      of_replacements);
}

pawl_status pawl_redact(const pawl_set* set, const void* text, size_t size, const void* mask,
                        size_t mask_size, char** out, size_t* out_size) noexcept {
  return create_text(
      out, out_size, set != nullptr && readable(text, size) && readable(mask, mask_size),
      [&] { return pawl::redact(view_of(text, size), set->compiled, view_of(mask, mask_size)); });
}

void pawl_text_free(char* text) noexcept { delete[] text; }

pawl_status pawl_encoded_forms(const void* secret, size_t size, pawl_on_text on_form,
                               void* context) noexcept {
  return status_of(readable(secret, size) && on_form != nullptr, [&] {
    for (const std::string& form : pawl::encoded_forms(view_of(secret, size))) {
      if (!on_form(form.data(), form.size(), context)) return;
    }
  });
}
