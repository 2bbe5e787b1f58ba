// Goes by the first bytes, and looks inside as --archives does.
#include "input/packed.hpp"

#include <stdexcept>
#include <string>

#include "input/decompressor.hpp"
#include "input/members.hpp"

namespace pawl::cli {

bool any_packed_text(const Input& input, InputFormat format, Parts parts,
                     const std::function<bool(TextInput&)>& test) {
  if (!input.seekable()) throw std::runtime_error("it can be read only once");
  format.decompress = true;
  bool found = false;
  std::optional<std::string> fault;
  const auto search = [&](const Input& member) {
    TextInput text(member, {}, format, false);
    found = found || test(text);
  };
  input.leave_at(0);
  visit_members(input, Wanted::yes,
                {.only_hidden = parts == Parts::hidden,
                 .choose = [&](const std::string&) { return found ? Wanted::no : Wanted::yes; },
                 .search = search,
                 .report = [&](const std::string&,
                               const std::runtime_error& error) { fault = error.what(); }});
  if (fault && !found) throw std::runtime_error(*fault);
  return found;
}

std::optional<std::string_view> packing_of(Lookahead& source, const Input& input,
                                           const InputFormat& format) {
  while (compression_is_open(source.held(), format.decompress) && source.hold_more()) {
  }
  if (is_named_as_brotli(input.name_for_format())) source.hold_more();
  if (const auto archive = packed_archive_of(source.held())) return archive;
  if (format.decompress) return std::nullopt;
  return compression_of(source.held(), input.name_for_format());
}

}  // namespace pawl::cli
