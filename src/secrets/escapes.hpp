// Writes a secret as JSON, URLs, markup and shells escape it.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace pawl::detail {

using AddForm = std::function<void(std::string)>;

/// Calls `add` with the secret in each dialect, without the quotes around it. Many are equal.
void add_escaped_forms(std::string_view secret, const AddForm& add);

}  // namespace pawl::detail
