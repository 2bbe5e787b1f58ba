// Binds Replacer, Redactor and Splitter.
//
// A filter holds text back only from where a pattern may start, and in UTF-8 that is the start of a
// character. So the output of each call is whole characters.
#include <optional>
#include <pawl/redactor.hpp>
#include <pawl/replacer.hpp>
#include <pawl/splitter.hpp>
#include <string>
#include <utility>
#include <vector>

#include "guarded.hpp"
#include "patterns.hpp"
#include "replacements.hpp"
#include "utf8.hpp"

namespace pawl::python {
namespace {

auto appender(std::string& output) {
  return [&output](std::string_view piece) { output += piece; };
}

// The argument `kind` settles what an empty set of patterns leaves open.
Kind kind_of(const Patterns& patterns, nb::handle given) {
  const Kind own = patterns.shape().kind;
  if (given.is_none()) return own;
  const bool is_str = given.is(nb::handle(&PyUnicode_Type));
  if (!is_str && !given.is(nb::handle(&PyBytes_Type)))
    raise_type_error("kind must be str or bytes");
  const Kind kind = is_str ? Kind::str : Kind::bytes;
  if (own != Kind::either && own != kind) raise_type_error("kind must be that of the patterns");
  return kind;
}

Guarded<Replacer> make_replacer(const Arguments& given, nb::handle /*state*/) {
  const nb::object compiled = compiled_from(given[0], given[2], given[3]);
  const Patterns& patterns = patterns_in(compiled);
  const Replacements replacements(patterns, given[1].is_none() ? pairs_in(given[0]) : given[1],
                                  kind_of(patterns, given[4]));
  const auto make = [&](const auto& texts) { return Replacer(patterns.engine(), texts); };
  return {replacements.kind(), replacements.apply(make),
          nb::make_tuple(compiled, replacements.source(), nb::none(), nb::none(), given[4])};
}

void add_secret(Guarded<Redactor>& self, nb::handle secret) {
  const nb::object source = frozen(secret, Text(secret, self.kind(), "the secret"));
  Text text(source, self.kind(), "the secret");
  const std::string_view bytes = text.bytes();
  if (text.wide()) warn_of_unfolded(patterns_in(self.recipe()[0]).rules(), {&bytes, 1});
  self.use(bytes.size(), [&](Redactor& redactor) { redactor.add(bytes); });
  self.settle_kind(text.kind());
  self.recipe().append(source);
}

Guarded<Redactor> make_redactor(const Arguments& given, nb::handle state) {
  const nb::object compiled = compiled_from(given[0], given[2], given[3]);
  const Patterns& patterns = patterns_in(compiled);
  Kind kind = kind_of(patterns, given[4]);
  Redactor redactor(patterns.engine(), mask_of(given[1], kind));
  if (state) {
    const auto recipe = nb::borrow<nb::tuple>(state);
    for (std::size_t i = given.size(); i < recipe.size(); ++i) {
      Text secret(recipe[i], kind, "the secret");
      kind = secret.kind();
      redactor.add(secret.bytes());
    }
    return {kind, std::move(redactor), recipe};
  }
  const nb::object mask =
      given[1].is_none() ? nb::none() : frozen(given[1], Text(given[1], kind, "the mask"));
  return {kind, std::move(redactor),
          nb::make_tuple(compiled, mask, nb::none(), nb::none(), given[4])};
}

template <class Filter>
nb::object rewrite(Guarded<Filter>& self, nb::handle object) {
  Text chunk(object, self.kind(), "the chunk");
  self.settle_kind(chunk.kind());
  std::string output;
  output.reserve(chunk.size());
  self.feed(chunk.size(), [&](Filter& filter) { filter.feed(chunk.bytes(), appender(output)); });
  return to_python(output, chunk.kind());
}

template <class Filter>
nb::object finish(Guarded<Filter>& self) {
  std::string output;
  self.finish([&](Filter& filter) { filter.finish(appender(output)); });
  return to_python(output, self.kind());
}

// A Splitter that counts in characters when its patterns are str.
class TextSplitter {
  auto counting(std::string& output) {
    return [this, &output](std::string_view piece) {
      output += piece;
      position_ += shape_.kind == Kind::str ? count_characters(piece) : piece.size();
    };
  }

  template <class OnDelimiter>
  auto counting_delimiters(OnDelimiter& on_delimiter) {
    return [this, &on_delimiter](Match delimiter) {
      if (shape_.kind == Kind::str) delimiter.length = (*shape_.lengths)[delimiter.pattern];
      delimiter.offset = std::exchange(position_, position_ + delimiter.length);
      return on_delimiter(delimiter);
    };
  }

 public:
  TextSplitter(Splitter splitter, Shape shape)
      : splitter_(std::move(splitter)), shape_(std::move(shape)) {}

  // Appends the text to `output` and returns the bytes that `on_delimiter` left unread.
  template <class OnDelimiter>
  std::string_view feed(std::string_view chunk, std::string& output, OnDelimiter on_delimiter) {
    return chunk.substr(splitter_.feed(chunk, counting(output), counting_delimiters(on_delimiter)));
  }

  template <class OnDelimiter>
  void finish(std::string& output, OnDelimiter on_delimiter) {
    splitter_.finish(counting(output), counting_delimiters(on_delimiter));
    position_ = 0;
  }

  void reset() {
    splitter_.reset();
    position_ = 0;
  }

 private:
  Splitter splitter_;
  Shape shape_;
  std::uint64_t position_ = 0;  // The length of the text and delimiters passed on so far.
};

Guarded<TextSplitter> make_splitter(const Arguments& given, nb::handle /*state*/) {
  const nb::object compiled = compiled_from(given[0], given[1], given[2]);
  const Patterns& patterns = patterns_in(compiled);
  return {kind_of(patterns, given[3]), TextSplitter(Splitter(patterns.engine()), patterns.shape()),
          nb::make_tuple(compiled, nb::none(), nb::none(), given[3])};
}

nb::list split(Guarded<TextSplitter>& self, nb::handle object, bool is_final) {
  Text chunk(object, self.kind(), "the chunk");
  self.settle_kind(chunk.kind());
  std::string output;
  std::vector<std::pair<std::size_t, Match>> cuts;  // Each delimiter, and its place in `output`.
  const auto cut = [&](const Match& delimiter) { cuts.emplace_back(output.size(), delimiter); };
  self.feed(chunk.size(),
            [&](TextSplitter& splitter) { splitter.feed(chunk.bytes(), output, cut); });
  if (is_final) self.finish([&](TextSplitter& splitter) { splitter.finish(output, cut); });

  nb::list pieces;
  std::size_t begin = 0;
  const auto add_text_up_to = [&](std::size_t end) {
    const std::string_view text = std::string_view(output).substr(begin, end - begin);
    if (!text.empty()) pieces.append(to_python(text, chunk.kind()));
    begin = end;
  };
  for (const auto& [end, delimiter] : cuts) {
    add_text_up_to(end);
    pieces.append(to_python(delimiter));
  }
  add_text_up_to(output.size());
  return pieces;
}

nb::tuple partition(Guarded<TextSplitter>& self, nb::handle object) {
  Text chunk(object, self.kind(), "the chunk");
  self.settle_kind(chunk.kind());
  std::string text;
  std::optional<Match> stop;
  std::string_view rest;
  self.feed(chunk.size(), [&](TextSplitter& splitter) {
    rest = splitter.feed(chunk.bytes(), text, [&](const Match& delimiter) {
      stop = delimiter;
      return false;
    });
  });
  return nb::make_tuple(to_python(text, chunk.kind()), stop ? to_python(*stop) : nb::none(),
                        to_python(rest, chunk.kind()));
}

constexpr const char* finish_doc = "Ends the text, returns what was held back, and resets.";

template <class Filter>
void bind_feed_and_finish(nb::class_<Guarded<Filter>>& type) {
  def_method(type, "feed(chunk)", "The output whose fate is known after this chunk.",
             [](Guarded<Filter>& self, const Arguments& given) { return rewrite(self, given[0]); });
  def_method(type, "finish()", finish_doc,
             [](Guarded<Filter>& self, const Arguments& /*given*/) { return finish(self); });
}

}  // namespace

void bind_filters(nb::module_& module) {
  auto replacer = bind_guarded<Replacer>(
      module,
      "Replacer(patterns, replacements=None, *, ignore_case=None, whole_words=None, kind=None)",
      "Replaces the leftmost, then longest, occurrences in a stream.\n\n"
      "Give one replacement for all patterns, one for each, or just a dict of both.",
      make_replacer);
  bind_feed_and_finish(replacer);

  auto redactor = bind_guarded<Redactor>(
      module, "Redactor(patterns, mask=None, *, ignore_case=None, whole_words=None, kind=None)",
      "Masks every occurrence in a stream, by default with ***.\n\n"
      "Occurrences that overlap become one mask.",
      make_redactor);
  bind_feed_and_finish(redactor);
  def_method(redactor, "add(secret)",
             "Masks one more secret, wherever it starts in text fed from now on.",
             [](Guarded<Redactor>& self, const Arguments& given) {
               add_secret(self, given[0]);
               return nb::none();
             });

  using Self = Guarded<TextSplitter>;
  auto splitter = bind_guarded<TextSplitter>(
      module, "Splitter(patterns, *, ignore_case=None, whole_words=None, kind=None)",
      "Cuts a stream at the delimiter that ends first, then the longest.", make_splitter);
  def_method(splitter, "feed(chunk, *, final=False)",
             "In order, the text that this chunk releases and a Match for each delimiter.\n\n"
             "final=True also ends the text, and unlike finish reports a whole word at its end.",
             [](Self& self, const Arguments& given) {
               return split(self, given[0], flag(given[1], "final", false));
             });
  def_method(splitter, "partition(chunk)",
             "Feeds the chunk up to its first delimiter.\n\n"
             "Returns the text released, the delimiter's Match or None, and the unread rest.",
             [](Self& self, const Arguments& given) { return partition(self, given[0]); });
  def_method(splitter, "finish()", finish_doc, [](Self& self, const Arguments& /*given*/) {
    std::string output;
    self.finish([&](TextSplitter& state) { state.finish(output, [](const Match&) {}); });
    return to_python(output, self.kind());
  });
}

}  // namespace pawl::python
