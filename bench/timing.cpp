#include "timing.hpp"

#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <limits>
#include <stdexcept>

namespace {

/// This thread's time on a processor, which other work on the machine disturbs little.
std::chrono::nanoseconds now() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Long enough to hide the cost of reading the clock.
constexpr double batch_nanoseconds = 2e5;

/// A run this long gains nothing from caches that the run before it has warmed.
constexpr double long_run_nanoseconds = 2e7;

template <class Work>
double nanoseconds_of(const Work& work) {
  const std::chrono::nanoseconds start = now();
  work();
  return std::chrono::duration<double, std::nano>(now() - start).count();
}

double resident_bytes() {
  malloc_trim(0);
  double all_pages = 0;
  double resident_pages = 0;
  std::ifstream("/proc/self/statm") >> all_pages >> resident_pages;
  return resident_pages * getpagesize();
}

void take_turn(const Run& run, Timing& timing) {
  const auto runs = static_cast<std::size_t>(batch_nanoseconds / timing.nanoseconds) + 1;
  for (int batches = timing.nanoseconds > long_run_nanoseconds ? 1 : 2; batches != 0; --batches) {
    const double taken = nanoseconds_of([&] {
      for (std::size_t i = 0; i < runs; ++i) run();
    });
    timing.nanoseconds = std::min(timing.nanoseconds, taken / static_cast<double>(runs));
  }
}

/// Whether a peer is so slow, or so far behind the best one, that more runs would only cost time.
bool is_done(const Timing& timing, const std::vector<Timing>& all, int round,
             std::chrono::nanoseconds budget) {
  if (!is_peer(timing.engine)) return false;
  if (timing.nanoseconds > std::max(long_run_nanoseconds, 4 * static_cast<double>(budget.count())))
    return true;
  double best = std::numeric_limits<double>::infinity();
  for (const Timing& other : all) {
    if (is_peer(other.engine)) best = std::min(best, other.nanoseconds);
  }
  // Before the first round there is only a cold run to judge by.
  if (round == 0) return timing.nanoseconds > std::max(3 * best, 10 * batch_nanoseconds);
  return timing.nanoseconds > 1.5 * best;
}

std::string describe(const std::string& engine, Answer answer) {
  return engine + " has count " + std::to_string(answer.count) + " and checksum " +
         std::to_string(answer.checksum);
}

}  // namespace

bool is_peer(const std::string& engine) {
  return !engine.starts_with("pawl") && engine != "bare read";
}

CellResult measure(const CellPlan& cell, std::chrono::milliseconds budget) {
  CellResult result{};
  std::vector<Run> runs;
  const auto memory = [&] { return cell.pattern_bytes ? resident_bytes() : 0; };
  if (cell.pattern_bytes) cell.pattern_bytes();
  for (const Engine& engine : cell.engines) {
    Timing& timing = result.timings.emplace_back(Timing{engine.name, 0, 0, -memory()});
    timing.compile_nanoseconds = nanoseconds_of([&] { runs.push_back(engine.prepare()); });
    Answer answer{};
    timing.nanoseconds = nanoseconds_of([&] { answer = runs.back()(); });
    timing.memory += memory();
    if (runs.size() == 1) result.answer = answer;
    if (engine.compared && answer != result.answer) {
      throw std::runtime_error(cell.name + ": " + describe(cell.engines[0].name, result.answer) +
                               ", but " + describe(engine.name, answer));
    }
  }
  const std::chrono::nanoseconds end = now() + budget;
  for (int round = 0; now() < end; ++round) {
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (!is_done(result.timings[i], result.timings, round, budget))
        take_turn(runs[i], result.timings[i]);
    }
  }
  return result;
}
