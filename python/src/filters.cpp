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
#include "utf8.hpp"

namespace pawl::python {
namespace {

using namespace nb::literals;

auto appender(std::string& output) {
  return [&output](std::string_view piece) { output += piece; };
}

// Copies a replacement or mask, which settles `kind` if the patterns left it open.
std::string copy_text(nb::handle object, Kind& kind, const char* role) {
  Text text(object, kind, role);
  kind = text.kind();
  return std::string(text.bytes());
}

void construct_replacer(Guarded<Replacer>* self, nb::handle patterns, nb::handle replacements) {
  with_compiled(patterns, [&](const auto& compiled) {
    Kind kind = compiled.shape.kind;
    if (is_text(replacements)) {
      const std::string for_all = copy_text(replacements, kind, "the replacement");
      new (self) Guarded<Replacer>(kind, Replacer(compiled.engine, for_all));
      return;
    }
    if (PyDict_Check(replacements.ptr())) {
      throw nb::type_error("a dict would give its keys as replacements; pass its values()");
    }
    std::vector<std::string> each;
    for (const nb::handle one : replacements) each.push_back(copy_text(one, kind, "a replacement"));
    new (self) Guarded<Replacer>(kind, Replacer(compiled.engine, each));
  });
}

void construct_redactor(Guarded<Redactor>* self, nb::handle patterns, nb::handle mask) {
  with_compiled(patterns, [&](const auto& compiled) {
    Kind kind = compiled.shape.kind;
    const auto redactor = mask.is_none()
                              ? Redactor(compiled.engine)
                              : Redactor(compiled.engine, copy_text(mask, kind, "the mask"));
    new (self) Guarded<Redactor>(kind, redactor);
  });
}

template <class Filter>
nb::object rewrite(Guarded<Filter>& self, nb::handle object) {
  Text chunk(object, self.kind(), "the chunk");
  self.settle_kind(chunk.kind());
  std::string output;
  output.reserve(chunk.size());
  self.use(chunk.size(), [&](Filter& filter) { filter.feed(chunk.bytes(), appender(output)); });
  return to_python(output, chunk.kind());
}

template <class Filter>
nb::object finish(Guarded<Filter>& self) {
  std::string output;
  self.use(0, [&](Filter& filter) { filter.finish(appender(output)); });
  return to_python(output, self.kind());
}

// A Splitter that counts in characters when its patterns are str.
class TextSplitter {
 public:
  TextSplitter(Splitter splitter, Shape shape)
      : splitter_(std::move(splitter)), shape_(std::move(shape)) {}

  // Appends the text to `output` and returns the bytes that `on_delimiter` left unread.
  template <class OnDelimiter>
  std::string_view feed(std::string_view chunk, std::string& output, OnDelimiter on_delimiter) {
    const auto on_text = [&](std::string_view piece) {
      output += piece;
      position_ += shape_.kind == Kind::str ? count_characters(piece) : piece.size();
    };
    return chunk.substr(splitter_.feed(chunk, on_text, [&](const Match& in_bytes) {
      const Match delimiter{position_, (*shape_.lengths)[in_bytes.pattern], in_bytes.pattern};
      position_ += delimiter.length;
      return on_delimiter(delimiter);
    }));
  }

  template <class OnText>
  void finish(OnText on_text) {
    splitter_.finish(on_text);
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

void construct_splitter(Guarded<TextSplitter>* self, nb::handle patterns) {
  with_compiled(patterns, [&](const auto& compiled) {
    new (self) Guarded<TextSplitter>(compiled.shape.kind,
                                     TextSplitter(Splitter(compiled.engine), compiled.shape));
  });
}

nb::list split(Guarded<TextSplitter>& self, nb::handle object) {
  Text chunk(object, self.kind(), "the chunk");
  self.settle_kind(chunk.kind());
  std::string output;
  std::vector<std::pair<std::size_t, Match>> cuts;  // Each delimiter, and its place in `output`.
  self.use(chunk.size(), [&](TextSplitter& splitter) {
    splitter.feed(chunk.bytes(), output,
                  [&](const Match& delimiter) { cuts.emplace_back(output.size(), delimiter); });
  });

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
  self.use(chunk.size(), [&](TextSplitter& splitter) {
    rest = splitter.feed(chunk.bytes(), text, [&](const Match& delimiter) {
      stop = delimiter;
      return false;
    });
  });
  return nb::make_tuple(to_python(text, chunk.kind()), stop ? to_python(*stop) : nb::none(),
                        to_python(rest, chunk.kind()));
}

constexpr const char* feed_doc = "The output whose fate is known after this chunk.";
constexpr const char* finish_doc = "Ends the text, returns what was held back, and resets.";

}  // namespace

void bind_filters(nb::module_& module) {
  bind_guarded<Replacer>(module, "Replacer",
                         "Replaces the leftmost, then longest, occurrences in a stream.\n\n"
                         "Give one replacement for all patterns, or one for each.")
      .def("__init__", construct_replacer, "patterns"_a.none(), "replacements"_a.none())
      .def("feed", rewrite<Replacer>, "chunk"_a.none(), feed_doc)
      .def("finish", finish<Replacer>, finish_doc);

  bind_guarded<Redactor>(module, "Redactor",
                         "Masks every occurrence in a stream, by default with ***.\n\n"
                         "Occurrences that overlap become one mask.")
      .def("__init__", construct_redactor, "patterns"_a.none(), "mask"_a = nb::none())
      .def("feed", rewrite<Redactor>, "chunk"_a.none(), feed_doc)
      .def("finish", finish<Redactor>, finish_doc);

  bind_guarded<TextSplitter>(module, "Splitter",
                             "Cuts a stream at the delimiter that ends first, then the longest.")
      .def("__init__", construct_splitter, "patterns"_a.none())
      .def("feed", split, "chunk"_a.none(),
           "In order, the text that this chunk releases and a Match for each delimiter.")
      .def("partition", partition, "chunk"_a.none(),
           "Feeds the chunk up to its first delimiter.\n\n"
           "Returns the text released, the delimiter's Match or None, and the unread rest.")
      .def("finish", finish<TextSplitter>, finish_doc);
}

}  // namespace pawl::python
