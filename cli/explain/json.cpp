// The lesson as JSON: all of it for --json, and only the input for the page, which traces it
// itself.
#include <initializer_list>
#include <string_view>
#include <utility>

#include "formats.hpp"
#include "narration.hpp"
#include "page_source.hpp"
#include "text/utf8.hpp"

namespace pawl::explain {
namespace {

using std::to_string;

/// A JSON string. With no "<" in it, it cannot end the script element that holds it.
std::string quote(std::string_view utf8) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string json = "\"";
  for (const char byte : utf8) {
    const auto value = static_cast<unsigned char>(byte);
    if (value < 0x20 || value == 0x7F || byte == '<') {
      json += {'\\', 'u', '0', '0', digits[value / 16], digits[value % 16]};
    } else {
      if (byte == '"' || byte == '\\') json += '\\';
      json += byte;
    }
  }
  return json + '"';
}

std::string object(std::initializer_list<std::pair<const char*, std::string>> members) {
  std::string json;
  for (const auto& [name, value] : members) {
    json += (json.empty() ? "" : ",") + quote(name) + ":" + value;
  }
  return "{" + json + "}";
}

template <class Items, class ToJson>
std::string array(const Items& items, ToJson item_json) {
  std::string json;
  for (const auto& item : items) json += (json.empty() ? "" : ",") + item_json(item);
  return "[" + json + "]";
}

template <class Items>
std::string numbers(const Items& items) {
  return array(items, [](auto number) { return to_string(number); });
}

std::string entry_json(const Entry& entry) {
  return object({{"table", quote(entry.table)},
                 {"index", to_string(entry.index)},
                 {"value", to_string(entry.value)}});
}

std::string step_json(const Step& step, const std::string& note) {
  return object({{"i", to_string(step.i)},
                 {"j", to_string(step.j)},
                 {"equal", step.equal ? "true" : "false"},
                 {"match", step.match ? to_string(step.start()) : "null"},
                 {"fallback", step.fallback ? entry_json(*step.fallback) : "null"},
                 {"shift", to_string(step.shift)},
                 {"kept", to_string(step.kept)},
                 {"note", quote(note)}});
}

std::string building_json(const Lesson& lesson) {
  return array(lesson.building, [&](const Step& step) {
    return step_json(step, describe_building_step(lesson, step));
  });
}

std::string search_json(const Lesson& lesson) {
  return array(lesson.search(lesson.method), [&](const Step& step) {
    return step_json(step, describe_search_step(lesson, lesson.method, step));
  });
}

std::string quote_or_null(const std::optional<std::u32string>& characters) {
  return characters ? quote(cli::to_utf8(*characters)) : "null";
}

}  // namespace

std::string to_json(const Lesson& lesson) {
  const auto count = [&](Method method) {
    return std::pair(name_of(method), to_string(lesson.search(method).size()));
  };
  return object({
             {"pattern", quote(cli::to_utf8(lesson.pattern))},
             {"text", quote_or_null(lesson.text)},
             {"method", quote(name_of(lesson.method))},
             {"prefix_table", numbers(lesson.lps())},
             {"failure_table", numbers(lesson.failure)},
             {"period", to_string(lesson.period())},
             {"table_steps", building_json(lesson)},
             {"steps", search_json(lesson)},
             {"matches", numbers(lesson.matches())},
             {"comparisons",
              object({count(Method::lps), count(Method::knuth), count(Method::naive)})},
         }) +
         "\n";
}

std::string to_page(const std::optional<std::u32string>& pattern,
                    const std::optional<std::u32string>& text, Method method, bool ignore_case) {
  const std::string preset = object({{"pattern", quote_or_null(pattern)},
                                     {"text", quote_or_null(text)},
                                     {"method", quote(name_of(method))},
                                     {"ignoreCase", ignore_case ? "true" : "false"}});
  constexpr std::string_view empty_preset = "{}</script>";
  std::string page(page_source);
  return page.replace(page.find(empty_preset), empty_preset.size(), preset + "</script>");
}

}  // namespace pawl::explain
