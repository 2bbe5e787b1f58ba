// Rewriting to standard output, and the choice between that and editing files.
#include "search/rewrite/rewriter.hpp"

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "input/packed.hpp"
#include "search/rewrite/file_editor.hpp"
#include "search/rewrite/text_rewriter.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {
namespace {

class Printer final : public EditSink {
 public:
  explicit Printer(Output& output) : output_(output) {}

  void keep(std::string_view bytes) override { output_.write(bytes); }
  void change(std::string_view /*removed*/, std::string_view added) override {
    output_.write(added);
  }

 private:
  Output& output_;
};

class Filter final : public FileSearch {
 public:
  Filter(const SearchSettings& settings, const PatternList& patterns,
         std::vector<Replacement> replacements)
      : settings_(settings), rewriter_(settings, patterns, std::move(replacements)) {}

  void search(const Input& input, Worker& worker, std::uint64_t& found) const override {
    Output& output = worker.output();
    auto source = std::make_unique<Lookahead>(input.source());
    const bool skips_binary = settings_.binary_files == BinaryFiles::without_match;
    if (const auto packing = packing_of(*source, input, rewriter_.format())) {
      if (skips_binary) return;
      const bool spared = rewriter_.spares_packed(input, *packing, output);
      input.leave_at(source->held().size());
      if (spared) return copy(*source, output);
    }
    TextInput text(std::move(source), {}, rewriter_.format(), true, input.name_for_format());
    if (skips_binary && holds_nul(text.head())) return;
    rewriter_.check_replacement(text);

    Printer printer(output);
    LeakCheck leaks = rewriter_.leak_check(input, text, output, printer);
    bool is_binary = false;
    const auto watch = [&](std::string_view chunk) {
      is_binary = is_binary || (settings_.redact && input.seekable() && holds_nul(chunk));
      worker.progress().add_bytes(chunk.size());
      leaks.report();
      flush_before_reading(input, output);
      return true;
    };
    found = rewriter_.rewrite(text, leaks.sink(), watch);
    if (!leaks.finish() && found == 0) rewriter_.explain_miss(input, output);
    if (is_binary) rewriter_.check_packed_parts(input);
  }

 private:
  static void copy(Lookahead& source, Output& output) {
    do {
      output.write(source.held());
      source.drop(source.held().size());
    } while (source.hold_more(block_size()));
  }

  const SearchSettings& settings_;
  TextRewriter rewriter_;
};

}  // namespace

std::unique_ptr<FileSearch> make_rewriter(const SearchSettings& settings,
                                          const PatternList& patterns,
                                          std::vector<Replacement> replacements,
                                          std::vector<FileId> lists) {
  if (!settings.edits_files()) {
    return std::make_unique<Filter>(settings, patterns, std::move(replacements));
  }
  return std::make_unique<FileEditor>(settings, patterns, std::move(replacements),
                                      std::move(lists));
}

}  // namespace pawl::cli
