// The lesson as JSON: for --json, and as the data that the page's script draws.
#include <array>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "formats.hpp"
#include "labels.hpp"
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

template <class ToJson>
std::string by_method(ToJson method_json) {
  const auto member = [&](Method method) {
    return std::pair(name_of(method), method_json(method));
  };
  return object({member(Method::lps), member(Method::knuth), member(Method::naive)});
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

std::string search_json(const Lesson& lesson, Method method) {
  return array(lesson.search(method), [&](const Step& step) {
    return step_json(step, describe_search_step(lesson, method, step));
  });
}

std::string labels_json(const std::u32string& characters) {
  return array(characters, [](char32_t character) { return quote(label(character)); });
}

std::string page_data(const Lesson& lesson) {
  const auto search = [&](Method method) {
    return object({{"idea", quote(search_idea(method))}, {"steps", search_json(lesson, method)}});
  };
  return object({
      {"title", quote(excerpt(lesson.pattern, 24))},
      {"pattern", labels_json(lesson.pattern)},
      {"text", lesson.text ? labels_json(*lesson.text) : "null"},
      {"method", quote(name_of(lesson.method))},
      {"tables", object({{"lps", numbers(lesson.lps())}, {"failure", numbers(lesson.failure)}})},
      {"building", object({{"idea", quote(building_idea)}, {"steps", building_json(lesson)}})},
      {"searches", by_method(search)},
      {"result", quote(describe_matches(lesson))},
      {"labelKey", quote(label_key(lesson.pattern + lesson.text.value_or(U"")))},
      {"notes", array(std::array<std::string_view, 4>{lps_meaning, failure_meaning,
                                                      describe_period(lesson), table_names},
                      quote)},
  });
}

}  // namespace

std::string to_json(const Lesson& lesson) {
  const auto count = [&](Method method) { return to_string(lesson.search(method).size()); };
  return object({
             {"pattern", quote(cli::to_utf8(lesson.pattern))},
             {"text", lesson.text ? quote(cli::to_utf8(*lesson.text)) : "null"},
             {"method", quote(name_of(lesson.method))},
             {"prefix_table", numbers(lesson.lps())},
             {"failure_table", numbers(lesson.failure)},
             {"period", to_string(lesson.period())},
             {"table_steps", building_json(lesson)},
             {"steps", search_json(lesson, lesson.method)},
             {"matches", numbers(lesson.matches())},
             {"comparisons", by_method(count)},
         }) +
         "\n";
}

std::string to_page(const Lesson& lesson) {
  constexpr std::string_view slot = "\"LESSON\"";
  std::string page(page_source);
  return page.replace(page.find(slot), slot.size(), page_data(lesson));
}

}  // namespace pawl::explain
