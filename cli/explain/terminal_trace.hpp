// Draws steps on a terminal: a picture of each alignment, then a line for each comparison in it.
#pragma once

#include "lesson.hpp"
#include "screen.hpp"

namespace pawl::explain {

void draw_building(Screen& screen, const Lesson& lesson);

/// The lesson must have a text.
void draw_search(Screen& screen, const Lesson& lesson);

}  // namespace pawl::explain
