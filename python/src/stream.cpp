// Binds Stream.
#include <pawl/stream.hpp>
#include <utility>
#include <vector>

#include "guarded.hpp"
#include "offsets.hpp"
#include "patterns.hpp"

namespace pawl::python {
namespace {

using namespace nb::literals;

// A Stream that counts in characters when its patterns are str.
class TextStream {
 public:
  TextStream(Stream stream, Shape shape) : stream_(std::move(stream)), shape_(std::move(shape)) {}

  void feed(Text& chunk, std::vector<Match>& matches) {
    const std::string_view bytes = chunk.bytes();
    if (is_str()) {
      ends_.add(bytes, chunk.wide());
      settled_.add(bytes, chunk.wide());
    }
    stream_.feed(bytes, [&](const Match& match) { matches.push_back(converted(match)); });
    if (is_str()) {
      ends_.keep_tail(stream_.pending());
      settled_.keep_tail(stream_.pending());
    }
    fed_ += chunk.size();
  }

  void finish(std::vector<Match>& matches) {
    stream_.finish([&](const Match& match) { matches.push_back(converted(match)); });
    reset();
  }

  [[nodiscard]] std::uint64_t pending() const {
    return is_str() ? fed_ - settled_.counted() : stream_.pending();
  }

  void reset() {
    stream_.reset();
    ends_ = {};
    settled_ = {};
    fed_ = 0;
  }

 private:
  [[nodiscard]] bool is_str() const { return shape_.kind == Kind::str; }

  Match converted(const Match& match) {
    return is_str() ? ends_.in_characters(match, shape_) : match;
  }

  Stream stream_;
  Shape shape_;
  CharacterCounter ends_;     // Follows the ends of matches, which can lie inside the pending tail.
  CharacterCounter settled_;  // Follows the start of that tail.
  std::uint64_t fed_ = 0;
};

using Self = Guarded<TextStream>;

void construct(Self* self, nb::handle patterns, bool overlap) {
  with_compiled(patterns, [&](const auto& compiled) {
    new (self) Self(compiled.shape.kind,
                    TextStream(Stream(compiled.engine, overlap_of(overlap)), compiled.shape));
  });
}

nb::object feed(Self& self, nb::handle object) {
  Text chunk(object, self.kind(), "the chunk");
  std::vector<Match> matches;
  self.use(chunk.size(), [&](TextStream& stream) { stream.feed(chunk, matches); });
  return to_list<Match>(matches);
}

nb::object finish(Self& self) {
  std::vector<Match> matches;
  self.use(0, [&](TextStream& stream) { stream.finish(matches); });
  return to_list<Match>(matches);
}

std::uint64_t pending(Self& self) {
  std::uint64_t length = 0;
  self.use(0, [&](const TextStream& stream) { length = stream.pending(); });
  return length;
}

}  // namespace

void bind_stream(nb::module_& module) {
  bind_guarded<TextStream>(module, "Stream",
                           "Reports what find_all would on the whole text, however it is cut.")
      .def("__init__", construct, "patterns"_a.none(), nb::kw_only(), "overlap"_a = true)
      .def("feed", feed, "chunk"_a.none(), "The matches that this chunk decides.")
      .def("finish", finish, "Ends the text, returns the matches still owed, and resets.")
      .def("pending", pending, "The length of the longest tail that a later chunk could complete.");
}

}  // namespace pawl::python
