// Hex signatures with wildcards, in the executables that they are drawn from.
#include <set>

#include "generated.hpp"
#include "set_engines.hpp"
#include "vectorscan.hpp"
#include "yara.hpp"

namespace {

constexpr std::size_t program_size = std::size_t{3} << 20;

/// 12 to 32 bytes of the program, such as "48 8b ?? 4?". One run of four bytes is left open, as an
/// address would be, and some other bytes and half bytes. Like real ones, none is mostly padding.
std::string signature(std::string_view program, Random& random) {
  while (true) {
    const std::size_t size = 12 + random() % 21;
    const std::string_view piece = program.substr(random() % (program.size() - size), size);
    const std::size_t address = 2 + random() % (size - 6);
    std::string hex;
    std::set<char> fixed;
    for (std::size_t i = 0; i < size; ++i) {
      const auto byte = static_cast<unsigned char>(piece[i]);
      const std::size_t roll = i - address < 4 ? 0 : random() % 20;
      if (i != 0) hex += ' ';
      hex += roll < 2 ? '?' : hex_digits[byte / 16];
      hex += roll < 3 ? '?' : hex_digits[byte % 16];
      if (roll >= 3) fixed.insert(piece[i]);
    }
    if (2 * fixed.size() >= size && hex.front() != '?' && hex.back() != '?') return hex;
  }
}

std::string expression_for(const std::string& hex) {
  std::string expression;
  for (std::size_t at = 0; at < hex.size(); at += 3) {
    const char high = hex[at];
    const char low = hex[at + 1];
    if (high == '?') {
      expression += '.';
    } else if (low == '?') {
      expression += {'[', '\\', 'x', high, '0', '-', '\\', 'x', high, 'f', ']'};
    } else {
      expression += {'\\', 'x', high, low};
    }
  }
  return expression;
}

Run with_from_hex(const Words& signatures, std::string_view text) {
  return [text, set = pawl::PatternSet::from_hex(signatures)] {
    Answer answer{};
    for (const pawl::Match match : set.find_all(text))
      answer.add(match.offset + match.length + match.pattern);
    return answer;
  };
}

Run with_vectorscan(const Words& signatures, std::string_view text) {
  Words expressions;
  for (const std::string& hex : signatures) expressions.push_back(expression_for(hex));
  return [text, scanner = Vectorscan(expressions, HS_MODE_BLOCK,
                                     {.flags = HS_FLAG_DOTALL, .expressions = true})] {
    return scanner.scan(text);
  };
}

Run with_yara(const Words& signatures, std::string_view text) {
  return [text, scanner = Yara(signatures)] { return scanner.scan(text); };
}

void add_cell(const char* program, std::size_t size, std::size_t sets) {
  const Cell cell("signatures", program, std::to_string(size), program_size * sets);
  const auto add = [&](const char* engine, Run (*search)(const Words&, std::string_view)) {
    cell.add(engine, [=] {
      const std::string_view text = text_of(program, program_size);
      Random random = seeded(size);
      std::vector<Run> searches;
      while (searches.size() < sets) {
        searches.push_back(
            search(list_of(size, [text](Random& r) { return signature(text, r); }, random), text));
      }
      return all_of(searches);
    });
  };
  add("pawl", with_from_hex);
  add("Vectorscan", with_vectorscan);
  add("YARA", with_yara);
}

}  // namespace

void add_signature_cells() {
  for (const char* program : {"executable", "cmake"}) {
    add_cell(program, 1, 8);
    add_cell(program, 20, 4);
    add_cell(program, 1000, 1);
  }
}
