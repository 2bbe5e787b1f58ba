// The sentences for the terminal and JSON. page/narration.js gives each step the same note.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "lesson.hpp"

namespace pawl::explain {

inline constexpr std::string_view lps_meaning =
    "A border is a prefix that is also a suffix, short of the whole. lps[j] is the length of the "
    "longest border of pattern[0..j].";

inline constexpr std::string_view failure_meaning =
    "failure[j] is Knuth's choice of j after a mismatch at j. It skips borders that would fail "
    "the same way; -1 means move on in the text. Its last entry applies after a match.";

inline constexpr std::string_view table_names =
    "Other names: lps is also pi, the prefix function or the partial match table. \"next\" and "
    "\"jump table\" mostly mean shifted (lps moved right by one, after a -1); Knuth's own "
    "\"next\" is failure, counted from 1.";

inline constexpr std::string_view building_idea =
    "The pattern is searched for in itself, from i = 1, and j is the length of the border so "
    "far. One character has no border, so lps[0] = 0.";

std::string_view search_idea(Method method);

std::string describe_period(const Lesson& lesson);

/// What followed from one comparison.
std::string describe_building_step(const Lesson& lesson, const Step& step);
std::string describe_search_step(const Lesson& lesson, Method method, const Step& step);

std::string describe_matches(const Lesson& lesson);

/// "1 match", "2 matches".
std::string counted(std::size_t count, const char* one, const char* many);

}  // namespace pawl::explain
