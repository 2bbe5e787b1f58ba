// Looks inside, to tell whether leaving the file alone leaves an occurrence.
#include "search/rewrite/packed.hpp"

#include <stdexcept>
#include <string>

#include "input/decompressor.hpp"
#include "input/members.hpp"

namespace pawl::cli {
namespace {

/// Throws std::runtime_error if some part cannot be read, and no other holds one.
bool holds_occurrence(const Input& input, const TextRewriter& rewriter) {
  if (!input.seekable()) throw std::runtime_error("it can be read only once");
  InputFormat format = rewriter.format();
  format.decompress = true;
  bool found = false;
  std::optional<std::string> fault;
  const auto search = [&](const Input& member) {
    TextInput text(member, {}, format, false);
    found = found || rewriter.holds_any(text);
  };
  input.leave_at(0);
  visit_members(input, Wanted::yes,
                {.choose = [&](const std::string&) { return found ? Wanted::no : Wanted::yes; },
                 .search = search,
                 .report = [&](const std::string&,
                               const std::runtime_error& error) { fault = error.what(); }});
  if (fault && !found) throw std::runtime_error(*fault);
  return found;
}

}  // namespace

std::optional<std::string_view> packing_of(Lookahead& source, const Input& input,
                                           const InputFormat& format) {
  while (compression_is_open(source.held()) && source.hold_more()) {
  }
  if (is_named_as_brotli(input.name_for_format())) source.hold_more();
  if (const auto archive = archive_of(source.held()); archive && archive != "tar") return archive;
  if (format.decompress) return std::nullopt;
  return compression_of(source.held(), input.name_for_format());
}

bool spares_packed(const Input& input, std::string_view packing, const SearchSettings& settings,
                   const TextRewriter& rewriter, Output& output) {
  const std::string compressed = "it is compressed with " + std::string(packing);
  const bool means_bytes =
      rewriter.format().exact_bytes && input.origin() != Input::Origin::directory;
  if (means_bytes && !settings.redact) return false;

  const std::string refusal = "not rewritten: " + compressed;
  const bool can_unpack =
      !settings.edits_files() && packing != "zip" && packing != "7z" && packing != "rar";
  const std::string advice = can_unpack ? "; try --decompress" : "; unpack it first";
  bool holds = false;
  try {
    holds = holds_occurrence(input, rewriter);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(refusal + ", and may hold an occurrence (" + error.what() + ")");
  }
  if (holds) throw std::runtime_error(refusal + ", and holds an occurrence" + advice);
  if (means_bytes) return false;
  if (!settings.no_messages) {
    output.warn(input.name() + ": " + refusal + ", and holds no occurrence");
  }
  return true;
}

}  // namespace pawl::cli
