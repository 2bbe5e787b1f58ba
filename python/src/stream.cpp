// Binds Stream.
#include <pawl/stream.hpp>
#include <utility>
#include <vector>

#include "guarded.hpp"
#include "offsets.hpp"
#include "patterns.hpp"

namespace pawl::python {
namespace {

// A Stream that counts in Python's units.
class TextStream {
 public:
  TextStream(Stream stream, Kind kind) : stream_(std::move(stream)), positions_(kind) {}

  void feed(Text& chunk, std::vector<Match>& matches) {
    std::string_view rest = chunk.bytes();
    // A str goes in pieces, so that the memory for its positions stays small.
    const std::size_t step = chunk.kind() == Kind::str ? std::size_t{256} << 10U : rest.size();
    while (!rest.empty()) {
      const std::string_view piece = rest.substr(0, step);
      positions_.add(piece, !chunk.wide());
      stream_.feed(piece, [&](const Match& match) { matches.push_back(positions_.of(match)); });
      positions_.forget_before(settled());
      rest.remove_prefix(piece.size());
    }
  }

  void finish(std::vector<Match>& matches) {
    stream_.finish([&](const Match& match) { matches.push_back(positions_.of(match)); });
    reset();
  }

  [[nodiscard]] std::uint64_t pending() const {
    return positions_.at(positions_.size()) - positions_.at(settled());
  }

  void reset() {
    stream_.reset();
    positions_.reset();
  }

 private:
  [[nodiscard]] std::uint64_t settled() const { return positions_.size() - stream_.pending(); }

  Stream stream_;
  Positions positions_;
};

using Self = Guarded<TextStream>;

Self make_stream(const Arguments& given, nb::handle /*state*/) {
  const nb::object compiled = compiled_from(given[0], given, 2);
  const Patterns& patterns = patterns_in(compiled);
  return {patterns.kind(),
          TextStream(Stream(patterns.engine(), overlap_of(given[1])), patterns.kind()),
          nb::make_tuple(compiled, given[1])};
}

}  // namespace

void bind_stream(nb::module_& module) {
  auto type = bind_guarded<TextStream>(
      module, "Stream(patterns, *, overlap=True, ignore_case=None, whole_words=None, **options)",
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
