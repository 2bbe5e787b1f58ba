// Binds Stream.
#include <pawl/stream.hpp>
#include <utility>
#include <vector>

#include "guarded.hpp"
#include "offsets.hpp"
#include "patterns.hpp"

namespace pawl::python {
namespace {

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

Self make_stream(const Arguments& given, nb::handle /*state*/) {
  const nb::object compiled = compiled_from(given[0], given[2], given[3]);
  const Patterns& patterns = patterns_in(compiled);
  return {patterns.shape().kind,
          TextStream(Stream(patterns.engine(), overlap_of(given[1])), patterns.shape()),
          nb::make_tuple(compiled, given[1])};
}

}  // namespace

void bind_stream(nb::module_& module) {
  auto type = bind_guarded<TextStream>(
      module, "Stream(patterns, *, overlap=True, ignore_case=None, whole_words=None)",
      "Reports what find_all would on the whole text, however it is cut.", make_stream);
  def_method(type, "feed(chunk)", "The matches that this chunk decides.",
             [](Self& self, const Arguments& given) {
               Text chunk(given[0], self.kind(), "the chunk");
               std::vector<Match> matches;
               self.feed(chunk.size(), [&](TextStream& stream) { stream.feed(chunk, matches); });
               return to_list(matches);
             });
  def_method(type, "finish()", "Ends the text, returns the matches still owed, and resets.",
             [](Self& self, const Arguments& /*given*/) {
               std::vector<Match> matches;
               self.finish([&](TextStream& stream) { stream.finish(matches); });
               return to_list(matches);
             });
  def_method(type, "pending()", "The length of the longest tail that a later chunk could complete.",
             [](Self& self, const Arguments& /*given*/) {
               std::uint64_t length = 0;
               self.use(0, [&](const TextStream& stream) { length = stream.pending(); });
               return nb::int_(length);
             });
}

}  // namespace pawl::python
