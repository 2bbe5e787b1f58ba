// Looks inside, to tell whether leaving the file alone leaves an occurrence.
#include "search/rewrite/packed.hpp"

#include <memory>
#include <stdexcept>
#include <string>

#include "input/decompressor.hpp"

namespace pawl::cli {
namespace {

bool holds_occurrence(const Input& input, const TextRewriter& rewriter) {
  if (!input.seekable()) throw std::runtime_error("it can be read only once");
  InputFormat format = rewriter.format();
  format.decompress = true;
  TextInput text(std::make_unique<FileSource>(input.fd(), input.start()), {}, format, false);
  return rewriter.holds_any(text);
}

}  // namespace

std::optional<std::string_view> packing_of(Lookahead& source, const Input& /*input*/,
                                           const InputFormat& format) {
  while (compression_is_open(source.held()) && source.hold_more()) {
  }
  return format.decompress ? std::nullopt : compression_of(source.held());
}

bool spares_packed(const Input& input, std::string_view packing, const SearchSettings& settings,
                   const TextRewriter& rewriter, Output& output) {
  const std::string compressed = "it is compressed with " + std::string(packing);
  const bool means_bytes =
      rewriter.format().exact_bytes && input.origin() != Input::Origin::directory;
  if (means_bytes && !settings.redact) return false;

  const std::string refusal = "not rewritten: " + compressed;
  const std::string advice = settings.edits_files() ? "; unpack it first" : "; try --decompress";
  bool holds = false;
  try {
    holds = holds_occurrence(input, rewriter);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(refusal + ", and may hold an occurrence (" + error.what() + ")" +
                             advice);
  }
  if (holds) throw std::runtime_error(refusal + ", and holds an occurrence" + advice);
  if (means_bytes) return false;
  if (!settings.no_messages) {
    output.warn(input.name() + ": " + refusal + ", and holds no occurrence");
  }
  return true;
}

}  // namespace pawl::cli
