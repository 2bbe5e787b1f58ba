// The library's benchmark: runs the cells that the arguments choose, and prints a line for each.
#include <regex.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iomanip>
#include <iostream>
#include <pawl/backend.hpp>
#include <span>
#include <stdexcept>

#include "timing.hpp"

namespace {

constexpr const char* usage = R"(Usage: pawl_bench [OPTION...] CELLS

Times the cells whose names, TABLE/ROW/COLUMN, hold the regular expression CELLS. Each line gives
pawl's figure, its lead, and the best peer's figure and name. PAWL_BACKEND=avx2 holds all to AVX2.

  --alone        run no peer
  --peers REGEX  run only these peers
  --ms N         time to spend on a cell after each engine's first run (default: 40)
  --list         print the names only
  --json         print an object for each cell, with every engine's speed
)";

struct Arguments {
  std::string cells;
  std::string peers = ".";
  std::chrono::milliseconds budget{40};
  bool list = false;
  bool json = false;
};

Arguments parse(std::span<char*> words) {
  Arguments arguments;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string word = words[i];
    const bool has_value = i + 1 < words.size();
    if (word == "--alone") {
      arguments.peers = "^$";
    } else if (word == "--peers" && has_value) {
      arguments.peers = words[++i];
    } else if (word == "--ms" && has_value) {
      arguments.budget = std::chrono::milliseconds(std::stoi(words[++i]));
    } else if (word == "--list") {
      arguments.list = true;
    } else if (word == "--json") {
      arguments.json = true;
    } else if (!word.starts_with('-') && arguments.cells.empty()) {
      arguments.cells = word;
    } else {
      throw std::invalid_argument(usage);
    }
  }
  if (arguments.cells.empty()) throw std::invalid_argument(usage);
  return arguments;
}

class Filter {
 public:
  explicit Filter(const std::string& expression) {
    if (regcomp(&compiled_, expression.c_str(), REG_EXTENDED | REG_NOSUB) != 0) {
      throw std::invalid_argument("not a regular expression: " + expression);
    }
  }
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;
  ~Filter() { regfree(&compiled_); }

  bool operator()(const std::string& name) const {
    return regexec(&compiled_, name.c_str(), 0, nullptr, 0) == 0;
  }

 private:
  regex_t compiled_{};
};

/// One figure for each engine. It is a rate, so that more is always better.
struct Line {
  std::string name;
  const char* unit;  ///< GB/s is shown as it is, and any other as the rate's inverse.
  Answer answer;
  std::vector<std::pair<std::string, double>> rates;
};

std::vector<Line> lines_for(const CellPlan& cell, const CellResult& result) {
  Line search = {cell.name, cell.unit == Unit::bytes ? "GB/s" : "ns", result.answer, {}};
  for (const Timing& timing : result.timings) {
    search.rates.emplace_back(timing.engine, static_cast<double>(cell.units) / timing.nanoseconds);
  }
  if (!cell.pattern_bytes) return {search};

  const std::string row = cell.name.substr(0, cell.name.rfind('/'));
  Line compile = {row + "/compile", "ms", result.answer, {}};
  Line memory = {row + "/memory", "B/B", result.answer, {}};
  const auto pattern_bytes = static_cast<double>(cell.pattern_bytes());
  for (const Timing& timing : result.timings) {
    if (timing.engine == "Vectorscan") continue;  // Its database may have come from the disk.
    compile.rates.emplace_back(timing.engine, 1e6 / timing.compile_nanoseconds);
    memory.rates.emplace_back(timing.engine, pattern_bytes / std::max(timing.memory, 1.0));
  }
  return {search, compile, memory};
}

void print_json(const Line& line) {
  std::cout << R"({"cell": )" << std::quoted(line.name) << R"(, "count": )" << line.answer.count
            << R"(, "checksum": )" << line.answer.checksum << R"(, "speeds": {)";
  const char* separator = "";
  for (const auto& [engine, rate] : line.rates) {
    std::cout << std::exchange(separator, ", ") << std::quoted(engine) << ": " << rate;
  }
  std::cout << "}}\n" << std::flush;
}

/// Returns pawl's lead, if a peer ran.
std::optional<double> print_text(const Line& line, int width) {
  const auto figure = [&](double rate) {
    return line.unit == std::string_view("GB/s") ? rate : 1 / rate;
  };
  const double own = line.rates.front().second;
  std::printf("%-*s %9.3f %-4s", width, line.name.c_str(), figure(own), line.unit);
  std::pair<std::string, double> best;
  for (const auto& entry : line.rates) {
    if (is_peer(entry.first) && entry.second > best.second) best = entry;
  }
  std::optional<double> lead;
  if (!best.first.empty()) {
    lead = own / best.second;
    std::printf(" %7.2fx %9.3f %s", *lead, figure(best.second), best.first.c_str());
  }
  for (const auto& [engine, rate] : std::span(line.rates).subspan(1)) {
    if (!is_peer(engine)) std::printf("; %s %.3f", engine.c_str(), figure(rate));
  }
  std::printf("\n");
  std::fflush(stdout);
  return lead;
}

void print_summary(const std::vector<double>& leads) {
  double logarithms = 0;
  for (const double lead : leads) logarithms += std::log(lead);
  std::printf("Geometric mean %.2fx, lowest %.2fx\n",
              std::exp(logarithms / static_cast<double>(leads.size())),
              *std::min_element(leads.begin(), leads.end()));
}

void run(const Arguments& arguments) {
  std::deque<CellPlan>& cells = planned_cells();
  const Filter wanted(arguments.cells);
  const Filter wanted_peer(arguments.peers);
  std::erase_if(cells, [&](const CellPlan& cell) { return !wanted(cell.name); });
  if (cells.empty()) throw std::invalid_argument("no cell matches " + arguments.cells);
  int width = 0;
  for (CellPlan& cell : cells) {
    width = std::max(width, static_cast<int>(cell.name.size()) + 1);
    std::erase_if(cell.engines, [&](const Engine& engine) {
      return engine.name != "pawl" && !wanted_peer(engine.name);
    });
  }
  std::vector<double> leads;
  for (; !cells.empty(); cells.pop_front()) {
    if (arguments.list) {
      std::cout << cells.front().name << '\n';
      continue;
    }
    for (const Line& line : lines_for(cells.front(), measure(cells.front(), arguments.budget))) {
      if (arguments.json) {
        print_json(line);
      } else if (const std::optional<double> lead = print_text(line, width)) {
        leads.push_back(*lead);
      }
    }
  }
  if (!leads.empty()) print_summary(leads);
}

}  // namespace

std::deque<CellPlan>& planned_cells() {
  static std::deque<CellPlan> cells;
  return cells;
}

bool held_to_avx2() {
  static const bool held = pawl::backend() == "avx2";
  return held;
}

int main(int argc, char** argv) try {
  const Arguments arguments = parse({argv, static_cast<std::size_t>(argc)});
  add_pattern_cells();
  add_one_shot_cells();
  add_searcher_cells();
  add_stream_cells();
  add_set_cells();
  add_list_cells();
  add_word_cells();
  add_keyword_cells();
  add_line_cells();
  add_folding_cells();
  add_signature_cells();
  add_tally_cells();
  add_sweep_cells();
  run(arguments);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
