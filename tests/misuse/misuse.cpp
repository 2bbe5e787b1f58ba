// Compiles as it stands. Each macro switches to a mistake, which must give one sentence.
#include <algorithm>
#include <iterator>
#include <pawl/pawl.hpp>
#include <sstream>
#include <string>

#ifdef SINGLE_PASS
using Iterator = std::istreambuf_iterator<char>;
#else
using Iterator = const char*;
#endif

#ifdef STRING_CALLBACK
using Piece = const std::string&;
#else
using Piece = std::string_view;
#endif

#ifdef OFFSET_CALLBACK
using Found = std::size_t;
#else
using Found = pawl::Match;
#endif

Iterator search(Iterator first, Iterator last) {
  return std::search(first, last, pawl::Searcher("abc"));
}

void filter(pawl::Redactor& redactor) {
  redactor.feed("abc", [](Piece) {});
}

void report(pawl::Stream& stream) {
  stream.feed("abc", [](Found) {});
}
