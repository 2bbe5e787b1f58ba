// Every engine that searches for a set, behind one interface.
#pragma once

#include <functional>
#include <pawl/match.hpp>
#include <string_view>
#include <vector>

#include "cells.hpp"
#include "texts.hpp"

inline constexpr std::size_t set_text_size = std::size_t{2} << 20;

struct SetWork {
  std::string_view text;
  std::vector<Words> sets;  ///< Each is sought in the whole text. None has a word twice.
};

using GetSetWork = std::function<const SetWork&()>;

struct SetOptions {
  pawl::Overlap overlap;
  std::size_t call_size = set_text_size;  ///< The text is cut into strings of this size.
  bool by_character = false;              ///< All is UTF-8, and mostly not ASCII.
};

/// Adds pawl, and each peer that can do the work, in each of its fast configurations.
void add_set_engines(const Cell& cell, const GetSetWork& work, SetOptions options);

/// The same for compiling the first set.
void add_set_compilers(const Cell& cell, const GetSetWork& work);
