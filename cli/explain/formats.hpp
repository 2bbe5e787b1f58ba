// The three ways to print a lesson.
#pragma once

#include <optional>
#include <string>

#include "lesson.hpp"

namespace pawl::explain {

std::string to_terminal(const Lesson& lesson, bool color);
std::string to_json(const Lesson& lesson);

/// The page that opens with this input, or without a pattern, with its first example.
std::string to_page(const std::optional<std::u32string>& pattern,
                    const std::optional<std::u32string>& text, Method method, bool ignore_case);

}  // namespace pawl::explain
