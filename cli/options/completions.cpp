// Writes the completion scripts of bash, zsh and fish.
#include <vector>

#include "options/manual.hpp"
#include "options/table.hpp"

namespace pawl::cli {
namespace {

std::vector<Option> advertised() {
  std::vector<Option> all;
  for (const Topic& topic : topics()) {
    for (const Option& option : topic.options) {
      if (!option.help.empty()) all.push_back(option);
    }
  }
  return all;
}

bool takes_file(const Option& option) { return option.value == "FILE"; }

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string zsh_quoted(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string fish_quoted(std::string_view text) { return "'" + with_backslashes(text, "\\'") + "'"; }

}  // namespace

std::string bash_completion() {
  std::string names;
  std::string cases;
  for (const Option& option : advertised()) {
    const std::string letter{'-', option.letter};
    if (option.letter != '\0') names += letter + " ";
    if (!option.name.empty()) names += option.spelling() + " ";
    if (option.value.empty() || takes_file(option)) continue;
    // An optional value has to follow an equals sign.
    cases += "    " + option.spelling() + "=";
    if (!option.value_is_optional) cases += " | " + option.spelling();
    if (option.letter != '\0') cases += " | " + letter;
    cases += ") words='" + std::string(option.choices) + "' ;;\n";
  }
  names.pop_back();
  return R"sh(# bash completion for pawl
_pawl() {
  local current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words word
  if [[ $current == = ]]; then
    option+='=' current=''
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}=
  fi
  COMPREPLY=()
  case $option in
)sh" + cases +
         R"sh(    *)
      [[ $current == -* ]] || return 0
      words=')sh" +
         names + R"sh('
      ;;
  esac
  compopt +o default 2>/dev/null
  for word in $words; do
    [[ $word == "$current"* ]] && COMPREPLY+=("$word")
  done
  return 0
}
complete -o default -F _pawl pawl
)sh";
}

std::string zsh_completion() {
  std::string script = "#compdef pawl\n\n_arguments -s -S \\\n";
  for (const Option& option : advertised()) {
    std::string rest = "[" + with_backslashes(option.help, "\\[]:") + "]";
    if (!option.value.empty()) {
      rest += (option.value_is_optional ? "::" : ":") + with_backslashes(option.value, ":") + ":";
      if (takes_file(option)) {
        rest += "_files";
      } else {
        rest += option.choices.empty() ? " " : "(" + std::string(option.choices) + ")";
      }
    }
    const auto add = [&](std::string name, std::string_view joint) {
      if (!option.value.empty()) name += joint;
      script.append("  ").append(zsh_quoted("*" + name.append(rest))).append(" \\\n");
    };
    if (option.letter != '\0') add({'-', option.letter}, "+");
    if (!option.name.empty()) add(option.spelling(), option.value_is_optional ? "=-" : "=");
  }
  return script + "  '*:pattern or file:_files'\n";
}

std::string fish_completion() {
  std::string script = "# fish completion for pawl\n";
  for (const Option& option : advertised()) {
    script += "complete -c pawl";
    if (option.letter != '\0') script.append(" -s ") += option.letter;
    if (!option.name.empty()) script.append(" -l ").append(option.name);
    if (takes_file(option)) {
      script += " -r";
    } else if (!option.value.empty()) {
      script += option.value_is_optional ? " -f" : " -x";
    }
    if (!option.choices.empty()) script += " -a " + fish_quoted(option.choices);
    script += " -d " + fish_quoted(option.help) + "\n";
  }
  return script;
}

}  // namespace pawl::cli
