// Runs getopt_long over the table of options.
#include <getopt.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <span>
#include <string_view>

#include "options/options.hpp"
#include "options/rules.hpp"
#include "options/setters.hpp"
#include "options/suggestion.hpp"
#include "options/table.hpp"

namespace pawl::cli {
namespace {

bool has_prefix(const Option& option, std::string_view prefix) {
  return option.name.starts_with(prefix) || option.alias.starts_with(prefix);
}

/// The table in the form that getopt_long takes.
class Grammar {
 public:
  explicit Grammar(std::span<char*> arguments) {
    for (const Topic& topic : topics()) {
      for (const Option& option : topic.options) options_.push_back(&option);
    }
    // --text is grep's -a, except that --explain gives it a value.
    explains_ = mentions_explain(arguments);
    for (std::size_t index = 0; index < options_.size(); ++index) add(index);
    for (const std::string_view argument : arguments) {
      if (argument.size() > 2 && argument.starts_with("--")) keep_abbreviation(argument.substr(2));
    }
    names_.push_back({});
  }

  [[nodiscard]] const char* letters() const { return letters_.c_str(); }
  [[nodiscard]] const ::option* names() const { return names_.data(); }

  /// The option that getopt_long means by `code`, or null for an error.
  [[nodiscard]] const Option* find(int code) const {
    if (code >= first_code) return options_[static_cast<std::size_t>(code - first_code)];
    const auto found = std::ranges::find(options_, code, &Option::letter);
    return found == options_.end() ? nullptr : *found;
  }

  /// What to add to getopt_long's message about `argument`. Empty if there is nothing.
  [[nodiscard]] std::string advice_on(std::string_view argument) const {
    if (!argument.starts_with("--")) return {};
    const std::string_view typed = argument.substr(2, argument.find('=') - 2);
    std::vector<std::string_view> names;
    for (const Option* option : options_) {
      if (has_prefix(*option, typed)) return {};  // The fault is not in its spelling.
      if (!option->name.empty() && !option->help.empty()) names.push_back(option->name);
      if (!option->alias.empty()) names.push_back(option->alias);
    }
    const std::optional<std::string_view> name = nearest_name(typed, names);
    return name ? "did you mean --" + std::string(*name) + "?" : "";
  }

 private:
  static constexpr int first_code = 256;

  // Walks the arguments as getopt_long will, so that the value in `-e --explain` does not count.
  [[nodiscard]] bool mentions_explain(std::span<char*> arguments) const {
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      const std::string_view argument = arguments[at];
      if (argument == "--") break;
      if (argument.starts_with("--exp") && std::string_view("--explain").starts_with(argument)) {
        return true;
      }
      if (takes_next_argument(argument)) ++at;
    }
    return false;
  }

  [[nodiscard]] bool takes_next_argument(std::string_view argument) const {
    const auto needs_value = [](const Option* option) {
      return option != nullptr && !option->value.empty() && !option->value_is_optional;
    };
    if (argument.starts_with("--")) {
      const std::string_view name = argument.substr(2);
      const auto exact = std::ranges::find(options_, name, &Option::name);
      if (exact != options_.end()) return needs_value(*exact);
      if (const auto index = abbreviated_in_grep(name)) return needs_value(options_[*index]);
      return std::ranges::any_of(options_, [&](const Option* option) {
        return has_prefix(*option, name) && needs_value(option);
      });
    }
    if (!argument.starts_with('-')) return false;
    for (std::size_t at = 1; at < argument.size(); ++at) {
      if (needs_value(find(argument[at]))) return at + 1 == argument.size();
    }
    return false;
  }

  void add(std::size_t index) {
    const Option& option = *options_[index];
    if (option.letter != '\0') letters_ += option.letter;
    if (option.letter != '\0' && !option.value.empty()) letters_ += ':';
    if (!option.name.empty()) add_name(option.name.data(), index);
    if (!option.alias.empty()) add_name(option.alias.data(), index);
  }

  void add_name(const char* name, std::size_t index) {
    const Option& option = *options_[index];
    int value = option.value.empty() ? no_argument : required_argument;
    if (option.value_is_optional) value = optional_argument;
    if (explains_ && option.name == "text") value = required_argument;
    names_.push_back({name, value, nullptr, first_code + static_cast<int>(index)});
  }

  [[nodiscard]] std::optional<std::size_t> abbreviated_in_grep(std::string_view prefix) const {
    std::optional<std::size_t> only;
    for (std::size_t index = 0; index < options_.size(); ++index) {
      if (options_[index]->extension || !has_prefix(*options_[index], prefix)) continue;
      if (only) return std::nullopt;
      only = index;
    }
    return only;
  }

  // To grep, --he means --help. An entry of exactly that name keeps --hex from making it ambiguous,
  // and keeps musl from finding --col ambiguous between two names of one option.
  void keep_abbreviation(std::string_view argument) {
    const std::string_view prefix = argument.substr(0, argument.find('='));
    const auto index = abbreviated_in_grep(prefix);
    if (index) add_name(abbreviations_.emplace_back(prefix).c_str(), *index);
  }

  std::vector<const Option*> options_;
  bool explains_ = false;
  // With a +, the first operand ends the options. Only glibc looks at the environment by itself.
  std::string letters_ = std::getenv("POSIXLY_CORRECT") != nullptr ? "+0123456789" : "0123456789";
  std::vector<::option> names_;
  std::deque<std::string> abbreviations_;
};

}  // namespace

Options parse_options(int argc, char** argv) {
  if (argc < 1) throw UsageError("no pattern was given");
  static char program_name[] = "pawl";
  argv[0] = program_name;  // getopt_long starts its own messages with this.
  const Grammar grammar({argv + 1, argv + argc});

  Options options;
  std::vector<const Option*> given;
  std::string digits;  // Of -NUM, as far as its argument has been read.
  while (true) {
    const int index_before = optind;
    const int code = getopt_long(argc, argv, grammar.letters(), grammar.names(), nullptr);
    if (code == -1) break;
    if (code >= '0' && code <= '9') {
      digits += static_cast<char>(code);
      options.context = parse_context(digits.c_str());
      given.push_back(grammar.find('C'));
      // optind also moves when getopt_long steps over operands, and then it follows one.
      const char* const previous = argv[optind - 1];
      if (optind != index_before && previous[0] == '-' && previous[1] != '\0') digits.clear();
      continue;
    }
    digits.clear();
    const Option* const option = grammar.find(code);
    if (option == nullptr) throw UsageError(optopt == 0 ? grammar.advice_on(argv[optind - 1]) : "");
    if (option->name == "text" && optarg != nullptr) {
      options.text = optarg;
      continue;
    }
    option->apply(options, optarg);
    given.push_back(option);
  }
  options.files.assign(argv + optind, argv + argc);
  settle(options, given);
  return options;
}

}  // namespace pawl::cli
