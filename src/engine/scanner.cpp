#include "engine/scanner.hpp"

#include <utility>

#include "engine/compile.hpp"
#include "text/folding.hpp"

namespace pawl::detail {

Scanner::Scanner(std::shared_ptr<const Engine> engine, Report report, bool prompt)
    : engine_(std::move(engine)), report_(report) {
  engine_->require_pattern();
  if (prompt && engine_->matcher() != nullptr) engine_->matcher()->prepare_for_streams();
  search_ = engine_->start_stream(report);
}

Scanner::Scanner(const Scanner& other)
    : engine_(other.engine_),
      search_(other.search_->clone()),
      offset_(other.offset_),
      report_(other.report_) {}

std::size_t Scanner::context_size() const noexcept {
  const Options& options = engine_->options;
  const bool has_gaps = !options.skip.empty() || options.ignore_accents ||
                        options.normalization != Normalization::none;
  return least_context + (has_gaps ? 2 * Folding::max_run * unicode::max_character_size : 0);
}

Scanner Scanner::for_others(const ByteList& patterns, std::string_view before) const {
  Scanner other(compile_set(patterns, engine_->options), report_);
  other.search_->restart(before);
  other.offset_ = before.size();
  return other;
}

}  // namespace pawl::detail
