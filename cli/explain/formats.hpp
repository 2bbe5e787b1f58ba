// The three ways to print a lesson.
#pragma once

#include <string>

#include "lesson.hpp"

namespace pawl::explain {

std::string to_terminal(const Lesson& lesson, bool color);
std::string to_json(const Lesson& lesson);
std::string to_page(const Lesson& lesson);

}  // namespace pawl::explain
