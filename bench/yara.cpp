#include "yara.hpp"

#include <yara.h>

#include <stdexcept>

namespace {

void check(int status) {
  if (status != ERROR_SUCCESS) throw std::runtime_error("YARA error " + std::to_string(status));
}

int add_matches(YR_SCAN_CONTEXT* context, int message, void* rule, void* answer) {
  if (message != CALLBACK_MSG_RULE_MATCHING) return CALLBACK_CONTINUE;
  YR_STRING* string = nullptr;
  YR_MATCH* match = nullptr;
  yr_rule_strings_foreach(static_cast<YR_RULE*>(rule), string) {
    yr_string_matches_foreach(context, string, match) {
      static_cast<Answer*>(answer)->add(
          static_cast<std::uint64_t>(match->offset + match->match_length) + string->idx);
    }
  }
  return CALLBACK_CONTINUE;
}

}  // namespace

struct Yara::State {
  YR_RULES* rules = nullptr;
  YR_SCANNER* scanner = nullptr;

  State() { check(yr_initialize()); }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    if (scanner != nullptr) yr_scanner_destroy(scanner);
    if (rules != nullptr) yr_rules_destroy(rules);
    yr_finalize();
  }
};

Yara::Yara(const Words& signatures) : state_(std::make_shared<State>()) {
  std::string source = "rule signatures { strings:\n";
  for (const std::string& signature : signatures) source += "$ = { " + signature + " }\n";
  source += "condition: any of them }";

  YR_COMPILER* created = nullptr;
  check(yr_compiler_create(&created));
  const std::shared_ptr<YR_COMPILER> compiler(created, yr_compiler_destroy);
  if (yr_compiler_add_string(compiler.get(), source.c_str(), nullptr) != 0) {
    throw std::runtime_error("YARA refuses the signatures");
  }
  check(yr_compiler_get_rules(compiler.get(), &state_->rules));
  check(yr_scanner_create(state_->rules, &state_->scanner));
}

Answer Yara::scan(std::string_view text) const {
  Answer answer{};
  yr_scanner_set_callback(state_->scanner, add_matches, &answer);
  check(yr_scanner_scan_mem(state_->scanner, reinterpret_cast<const std::uint8_t*>(text.data()),
                            text.size()));
  return answer;
}
