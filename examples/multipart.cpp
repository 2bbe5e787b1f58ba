// Splits a multipart body at its boundary as it arrives, without holding a part in memory.
#include <iostream>
#include <pawl/pawl.hpp>
#include <string>

int main() {
  const std::string boundary = "frontier";
  pawl::Splitter splitter(pawl::Pattern("\r\n--" + boundary));

  int part = 0;  // Part 0 is the preamble. After the last boundary comes only "--" and an epilogue.
  std::size_t size = 0;
  const auto on_text = [&](std::string_view piece) { size += piece.size(); };
  const auto on_boundary = [&](pawl::Match) {
    if (part > 0) std::cout << "part " << part << ": " << size << " bytes with its headers\n";
    ++part;
    size = 0;
  };

  // The first boundary may open the body, with no line break before it.
  splitter.feed("\r\n", on_text, on_boundary);
  for (const std::string_view packet :
       {"--frontier\r\nContent-Type: text/plain\r\n\r\nHello\r\n--fro", "ntier\r\n\r\n--front\r",
        "\n--frontier--\r\n"}) {
    splitter.feed(packet, on_text, on_boundary);
  }
  splitter.finish(on_text);
}
