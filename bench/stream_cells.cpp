// One pattern in a text that arrives in chunks.
#include <pawl/pawl.hpp>

#include "cells.hpp"
#include "texts.hpp"
#include "vectorscan.hpp"

namespace {

Answer stream(const pawl::Pattern& pattern, std::string_view text, std::size_t chunk) {
  Answer answer{};
  pawl::Stream stream(pattern);
  for (std::size_t at = 0; at < text.size(); at += chunk) {
    stream.feed(text.substr(at, chunk),
                [&answer](pawl::Match match) { answer.add(match.offset + match.length); });
  }
  return answer;
}

void add_cell(const std::string& name, std::size_t size, std::size_t chunk) {
  constexpr std::size_t count = 8;
  const Cell cell("stream", name + ", " + std::to_string(size) + " bytes", std::to_string(chunk),
                  cached_size * count);
  const auto add = [&](const char* engine, auto compile, auto search) {
    cell.add(engine, [=] {
      const std::string_view text = text_of(name, cached_size);
      std::vector<decltype(compile(""))> compiled;
      for (const std::string& pattern : draw_patterns(text, size, count))
        compiled.push_back(compile(pattern));
      return [=] {
        Answer answer{};
        for (const auto& pattern : compiled) answer.add(search(pattern, text, chunk));
        return answer;
      };
    });
  };
  add("pawl", [](const std::string& pattern) { return pawl::Pattern(pattern); }, stream);
  add(
      "Vectorscan",
      [](const std::string& pattern) { return Vectorscan({pattern}, HS_MODE_STREAM); },
      [](const Vectorscan& scanner, std::string_view text, std::size_t size_of_chunk) {
        return scanner.stream(text, size_of_chunk);
      });
}

}  // namespace

void add_stream_cells() {
  for (const char* name : {"English", "C", "Russian"}) {
    for (const std::size_t size : {4U, 16U, 64U}) {
      for (const std::size_t chunk : {64U, 1500U, 65536U}) add_cell(name, size, chunk);
    }
  }
}
