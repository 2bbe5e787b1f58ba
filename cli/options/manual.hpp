// What is written from the table of options.
#pragma once

#include <string>
#include <string_view>

namespace pawl::cli {

/// One screen, for whoever types `pawl` alone.
std::string first_screen();

std::string help_text();
std::string man_page();
std::string bash_completion();
std::string zsh_completion();
std::string fish_completion();

/// One of the last four, by the value of --generate.
std::string generate(std::string_view kind);

}  // namespace pawl::cli
