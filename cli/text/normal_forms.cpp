// Asks utf8proc.
#include "text/normal_forms.hpp"

#include <utf8proc.h>

#include <cstddef>
#include <cstdlib>
#include <memory>

#include "text/utf8.hpp"

namespace pawl::cli {

std::vector<std::string> other_normal_forms(std::string_view text) {
  constexpr std::size_t longest = 4096;  // Putting combining marks in order is quadratic.
  std::vector<std::string> forms;
  if (text.size() > longest || is_ascii(text)) return forms;
  for (const utf8proc_option_t option : {UTF8PROC_COMPOSE, UTF8PROC_DECOMPOSE}) {
    utf8proc_uint8_t* result = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                     static_cast<utf8proc_ssize_t>(text.size()), &result, option);
    if (size < 0) break;
    const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
    const std::string_view form(reinterpret_cast<const char*>(result),
                                static_cast<std::size_t>(size));
    if (form != text) forms.emplace_back(form);
  }
  return forms;
}

}  // namespace pawl::cli
