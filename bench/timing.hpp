// Times the engines of one cell, and checks that they agree.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "cells.hpp"

struct Timing {
  std::string engine;
  double nanoseconds;          ///< Of its fastest run.
  double compile_nanoseconds;  ///< Of its set-up.
  double memory;               ///< Resident bytes that its set-up kept, if the cell measures that.
};

struct CellResult {
  Answer answer;
  std::vector<Timing> timings;
};

/// Not pawl, another call of pawl's ("pawl count") or the bare read.
bool is_peer(const std::string& engine);

/// The engines take turns until `budget` is spent, so that a slow spell of the machine hits them
/// all. With no budget each runs once. Throws std::runtime_error if their answers differ.
CellResult measure(const CellPlan& cell, std::chrono::milliseconds budget);
