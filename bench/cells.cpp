// Times the cells with Google Benchmark. Each is named TABLE/ROW/COLUMN/ENGINE.
#include "cells.hpp"

#include <benchmark/benchmark.h>

#include <pawl/backend.hpp>
#include <stdexcept>
#include <utility>

Cell::Cell(const std::string& table, const std::string& row, const std::string& column,
           std::size_t units)
    : name_(table + '/' + row + '/' + column + '/'), units_(units) {}

void Cell::add(const std::string& engine, Prepare prepare) const {
  add_uncompared(engine,
                 [prepare = std::move(prepare), expected = expected_, name = name_ + engine] {
                   Run run = prepare();
                   const Answer answer = run();
                   if (expected->value_or(answer) != answer)
                     throw std::runtime_error(name + ": answers differ");
                   *expected = answer;
                   return run;
                 });
}

void Cell::add_uncompared(const std::string& engine, const Prepare& prepare) const {
  const auto measure = [prepared = lazy(prepare), units = units_](benchmark::State& state) {
    const Run& run = prepared();
    for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(run());
    state.counters["units"] = static_cast<double>(units);
  };
  benchmark::RegisterBenchmark((name_ + engine).c_str(), measure);
}

bool held_to_avx2() {
  static const bool held = pawl::backend() == "avx2";
  return held;
}

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("backend", std::string(pawl::backend()));
  add_pattern_cells();
  add_one_shot_cells();
  add_stream_cells();
  add_set_cells();
  add_list_cells();
  add_word_cells();
  return benchmark::RunSpecifiedBenchmarks() == 0 ? 2 : 0;
}
