// Gives the printers a window's text and its matches.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include "input/window.hpp"
#include "output/line_text.hpp"
#include "search/lines/line_parts.hpp"
#include "search/lines/plan.hpp"

namespace pawl::cli {

class WindowText final : public LineText {
 public:
  WindowText(const LinePlan& plan, Window& window) : plan_(plan), window_(window) {}

  std::string_view text(std::uint64_t offset, std::size_t size) override {
    return window_.text(offset, size);
  }
  [[nodiscard]] std::uint64_t oldest() const override { return window_.oldest(); }
  std::uint64_t file_offset(std::uint64_t offset) override { return window_.file_offset(offset); }

  void cut_at_matches(const Line& line, const OnStretch& on_stretch) override {
    LineParts parts(plan_.matcher);
    std::uint64_t at = line.begin;
    std::string_view text;
    std::size_t passed = 0;
    bool wanted = true;
    const auto pass_up_to = [&](std::size_t end, bool is_match) {
      if (wanted && passed < end) {
        wanted = on_stretch(text.substr(passed, end - passed), at + passed, is_match);
      }
      passed = end;
      return wanted;
    };
    const auto on_match = [&](std::size_t begin, std::size_t end) {
      return begin == end || (pass_up_to(begin, false) && pass_up_to(end, true));
    };
    for (bool is_last = false; !is_last && wanted; at += std::exchange(passed, 0)) {
      text = part(line, at, plan_.long_line);
      is_last = text.size() < plan_.long_line;
      pass_up_to(parts.search(text, is_last, std::cref(on_match)), false);
    }
  }

 private:
  const LinePlan& plan_;
  Window& window_;
};

}  // namespace pawl::cli
