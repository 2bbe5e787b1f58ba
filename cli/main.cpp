// The pawl command.
#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <pawl/backend.hpp>
#include <string>
#include <string_view>

#include "explain/explain.hpp"
#include "input/library.hpp"
#include "options/manual.hpp"
#include "options/options.hpp"
#include "output/colors.hpp"
#include "output/console.hpp"
#include "run/run.hpp"

namespace pawl::cli {
namespace {

// The library passes over a name that it cannot use, which would mislead whoever set it.
void check_backend() {
  const char* const wanted = std::getenv("PAWL_BACKEND");
  if (wanted == nullptr || *wanted == '\0' || backend() == wanted) return;
  std::string message =
      "PAWL_BACKEND is '" + std::string(wanted) + "', but this machine runs only:";
  for (const std::string_view name : backends()) message.append(" ").append(name);
  throw std::runtime_error(message);
}

std::string about(const Options& options) {
  if (options.version) {
    return "pawl " PAWL_VERSION "\noptional libraries:" + std::string(optional_libraries()) +
           "\nback end: " + std::string(backend()) + "\n";
  }
  return options.help ? help_text() : generate(*options.generate);
}

std::string explanation(const Options& options) {
  explain::Request request;
  if (!options.patterns.empty()) request.pattern = options.patterns.front().value;
  request.text = options.text;
  if (!options.files.empty()) request.file = options.files.front();
  request.encoding = options.encoding_name;
  request.method = options.method;
  if (options.json) request.format = explain::Format::json;
  if (options.html) request.format = explain::Format::html;
  request.ignore_case = options.ignore_case;
  request.color = wants_color_by_default(options.color);
  return explain::run(request);
}

int run(int argc, char** argv) {
  if (argc < 2) {
    std::fputs(first_screen().c_str(), stderr);
    return exit_trouble;
  }
  const Options options = parse_options(argc, argv);
  check_backend();
  Console console(options.line_buffered);
  int status = exit_found;
  if (options.mode == Mode::about) {
    console.write(about(options));
  } else if (options.mode == Mode::explain) {
    console.write(explanation(options));
  } else {
    status = run_search(options, console);
  }
  console.flush();
  return status;
}

void complain(const char* message) {
  if (std::string_view(message).starts_with("pawl: ")) message += std::string_view("pawl: ").size();
  if (*message != '\0') std::fprintf(stderr, "pawl: %s\n", message);
}

}  // namespace
}  // namespace pawl::cli

int main(int argc, char** argv) {
  using namespace pawl::cli;
  std::setlocale(LC_CTYPE, "");
  try {
    return run(argc, argv);
  } catch (const UsageError& error) {
    complain(error.what());
    std::fputs("Usage: pawl [OPTION]... PATTERN [FILE]...\nRun 'pawl --help' to learn more.\n",
               stderr);
  } catch (const std::bad_alloc&) {
    complain("out of memory");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return exit_trouble;
}
