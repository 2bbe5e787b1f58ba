// Binds Replacer, Redactor and Splitter.
//
// A filter holds text back only from where a pattern may start, and in UTF-8 that is the start of a
// character. So the output of each call is whole characters.
#include <pawl/redactor.hpp>
#include <pawl/replacer.hpp>
#include <pawl/splitter.hpp>
#include <string>
#include <utility>
#include <vector>

#include "guarded.hpp"
#include "offsets.hpp"
#include "patterns.hpp"
#include "replacements.hpp"

namespace pawl::python {
namespace {

auto appender(std::string& output) {
  return [&output](std::string_view piece) { output += piece; };
}

// The argument `kind` settles what an empty set of patterns leaves open.
Kind kind_of(const Patterns& patterns, nb::handle given) {
  const Kind own = patterns.kind();
  if (given.is_none()) return own;
  const bool is_str = given.is(nb::handle(&PyUnicode_Type));
  if (!is_str && !given.is(nb::handle(&PyBytes_Type)))
    raise_type_error("kind must be str or bytes");
  const Kind kind = is_str ? Kind::str : Kind::bytes;
  if (own != Kind::either && own != kind) raise_type_error("kind must be that of the patterns");
  return kind;
}

Guarded<Replacer> make_replacer(const Arguments& given, nb::handle /*state*/) {
  const nb::object compiled = compiled_from(given[0], given, 2);
  const Patterns& patterns = patterns_in(compiled);
  const Replacements replacements(patterns, given[1].is_none() ? pairs_in(given[0]) : given[1],
                                  kind_of(patterns, given[4]));
  const auto make = [&](const auto& texts) { return Replacer(patterns.engine(), texts); };
  return {replacements.kind(), replacements.apply(make),
          nb::make_tuple(compiled, replacements.source(), nb::none(), nb::none(), given[4])};
}

void add_secret(Guarded<Redactor>& self, nb::handle secret) {
  const Text given(secret, self.kind(), "the secret");
  if (given.has_wide_items()) warn_of_missing_dtype();
  const nb::object source = frozen(secret, given);
  Text text(source, self.kind(), "the secret");
  const std::string_view bytes = text.bytes();
  if (text.wide()) warn_of_unfolded(patterns_in(self.recipe()[0]).rules(), {&bytes, 1});
  self.use(bytes.size(), [&](Redactor& redactor) { redactor.add(bytes); });
  self.settle_kind(text.kind());
  self.recipe().append(source);
}

Guarded<Redactor> make_redactor(const Arguments& given, nb::handle state) {
  const nb::object compiled = compiled_from(given[0], given, 2);
  const Patterns& patterns = patterns_in(compiled);
  Kind kind = kind_of(patterns, given[4]);
  Redactor redactor(patterns.engine(), mask_of(given[1], kind));
  if (state) {
    const auto recipe = nb::borrow<nb::tuple>(state);
    constexpr std::size_t first_secret = 5;  // After the arguments of the recipe below.
    for (std::size_t i = first_secret; i < recipe.size(); ++i) {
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

// A Splitter that counts in Python's units.
class TextSplitter {
 public:
  /// Each delimiter, and its place in the output.
  using Cuts = std::vector<std::pair<std::size_t, Match>>;

  TextSplitter(Splitter splitter, Kind kind) : splitter_(std::move(splitter)), positions_(kind) {}

  // Appends to `output` and `cuts`. Returns the bytes left unread by a stop at the first delimiter.
  std::string_view feed(Text& chunk, bool stop, std::string& output, Cuts& cuts) {
    const std::string_view bytes = chunk.bytes();
    output += std::exchange(after_stop_, {});
    const auto on_text = [&](std::string_view piece) {
      (stop && !cuts.empty() ? after_stop_ : output) += piece;
      passed_ += piece.size();
    };
    const std::size_t read = splitter_.feed(bytes, on_text, [&](const Match& delimiter) {
      cuts.emplace_back(output.size(), delimiter);
      passed_ += delimiter.length;
      return !stop;
    });
    positions_.add(bytes.substr(0, read), !chunk.wide());
    for (auto& cut : cuts) cut.second = positions_.of(cut.second);
    positions_.forget_before(passed_);
    return bytes.substr(read);
  }

  void finish(std::string& output, Cuts& cuts) {
    output += after_stop_;
    splitter_.finish(appender(output), [&](const Match& delimiter) {
      cuts.emplace_back(output.size(), positions_.of(delimiter));
    });
    reset();
  }

  void reset() {
    splitter_.reset();
    positions_.reset();
    passed_ = 0;
    after_stop_.clear();
  }

 private:
  Splitter splitter_;
  Positions positions_;
  std::uint64_t passed_ = 0;  // The bytes of text and delimiters passed on so far.
  // Text of earlier chunks that followed a delimiter which it left undecided. It waits for the next
  // call.
  std::string after_stop_;
};

Guarded<TextSplitter> make_splitter(const Arguments& given, nb::handle /*state*/) {
  const nb::object compiled = compiled_from(given[0], given, 1);
  const Patterns& patterns = patterns_in(compiled);
  return {kind_of(patterns, given[3]), TextSplitter(Splitter(patterns.engine()), patterns.kind()),
          nb::make_tuple(compiled, nb::none(), nb::none(), given[3])};
}

nb::list split(Guarded<TextSplitter>& self, nb::handle object, bool is_final) {
  Text chunk(object, self.kind(), "the chunk");
  self.settle_kind(chunk.kind());
  std::string output;
  TextSplitter::Cuts cuts;
  self.feed(chunk.size(),
            [&](TextSplitter& splitter) { splitter.feed(chunk, false, output, cuts); });
  if (is_final) self.finish([&](TextSplitter& splitter) { splitter.finish(output, cuts); });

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
  TextSplitter::Cuts cuts;
  std::string_view rest;
  self.feed(chunk.size(),
            [&](TextSplitter& splitter) { rest = splitter.feed(chunk, true, text, cuts); });
  return nb::make_tuple(to_python(text, chunk.kind()),
                        cuts.empty() ? nb::none() : to_python(cuts[0].second),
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
      "Replacer(patterns, replacements=None, *, ignore_case=None, whole_words=None, kind=None, "
      "**options)",
      "Replaces the leftmost, then longest, occurrences in a stream.\n\n"
      "Give one replacement for all patterns, one for each, or just a dict of both.",
      make_replacer);
  bind_feed_and_finish(replacer);

  auto redactor = bind_guarded<Redactor>(
      module,
      "Redactor(patterns, mask=None, *, ignore_case=None, whole_words=None, kind=None, "
      "**options)",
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
      module,
      "Splitter(patterns, *, ignore_case=None, whole_words=None, kind=None, "
      "**options)",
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
    TextSplitter::Cuts unreported;
    self.finish([&](TextSplitter& state) { state.finish(output, unreported); });
    return to_python(output, self.kind());
  });
}

}  // namespace pawl::python
