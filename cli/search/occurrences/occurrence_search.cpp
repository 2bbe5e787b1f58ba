// Occurrences belong to the range in which they start. That one rule serves --range, and lets
// threads take pieces of a file with nothing to reconcile at the edges.
#include "search/occurrences/occurrence_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "input/holes.hpp"
#include "output/records.hpp"
#include "search/occurrences/occurrence_count.hpp"
#include "search/occurrences/occurrence_patterns.hpp"
#include "search/occurrences/occurrence_scanner.hpp"

namespace pawl::cli {
namespace {

/// What has been found in a range.
struct Findings {
  Buffer records;
  std::uint64_t count = 0;
  std::optional<std::uint64_t> resume_at;  ///< Set if the search stopped for lack of room.
};

/// The search of one input.
class Job {
 public:
  Job(const SearchSettings& settings, const OccurrencePatterns& patterns, const Colors& colors,
      const Input& input, Worker& worker, std::uint64_t& found)
      : settings_(settings),
        patterns_(patterns),
        input_(input),
        worker_(worker),
        found_(found),
        text_(input, {}, patterns.format(), true),
        choice_(patterns.choose(text_)),
        limit_(settings.quiet || settings.list_files != ListFiles::no
                   ? std::min<std::uint64_t>(settings.max_count, 1)
                   : settings.max_count) {
    if (settings.prints_matches()) format_.emplace(settings, colors, heading_of(input));
  }

  void run() {
    const ByteRange range = settings_.range.value_or(ByteRange{});
    std::uint64_t start = range.start;
    // No occurrence starts in a gap or runs into one, so what lies between is searched by itself.
    while (const std::optional<Hole> gap = gap_in({start, range.end})) {
      cover({start, gap->begin});
      worker_.progress().add_bytes(gap->end - gap->begin);
      start = std::min(gap->end, range.end);
    }
    if (start > range.start || can_share(range)) {
      cover({start, range.end});
      return input_.leave_at(input_.size());
    }
    Findings findings;
    text_.end_at_fault();
    scan(text_, range, findings, true);
    text_.throw_any_fault();
  }

 private:
  /// If so, one thread reads all of the input from its start.
  [[nodiscard]] bool numbers_lines() const { return format_ && settings_.line_number; }

  /// Counts the line ends before `offset` in the scanner's text.
  void count_lines(const OccurrenceScanner& scanner, std::uint64_t offset) {
    if (!numbers_lines() || offset <= counted_) return;
    static const Pattern line_end("\n");
    line_ += line_end.count(scanner.text(std::exchange(counted_, offset), offset));
  }

  [[nodiscard]] std::optional<Hole> gap_in(const ByteRange& range) const {
    if (found_ >= limit_ || numbers_lines() || !text_.is_verbatim() || patterns_.matches_nuls())
      return {};
    const std::optional<Hole> gap =
        next_gap(input_, range.start, choice_.matcher.reach() + choice_.matcher.context());
    return gap && gap->begin < range.end ? gap : std::nullopt;
  }

  /// For a file that is searched as it is.
  void cover(const ByteRange& range) {
    if (can_share(range)) return share(range);
    Findings findings;
    scan_piece(range, findings, true);
  }

  [[nodiscard]] bool can_share(const ByteRange& range) const {
    if (!input_.seekable() || !text_.is_verbatim() || range.start >= input_.size()) return false;
    // Each piece reads on for as long as a match may last, which must not dwarf the piece.
    const std::size_t overhang = choice_.matcher.reach() + settings_.around;
    return !numbers_lines() && !settings_.no_overlap && settings_.max_count == unlimited &&
           overhang <= worker_.piece_size() &&
           worker_.should_share(std::min(range.end, input_.size()) - range.start);
  }

  void share(const ByteRange& range) {
    const std::uint64_t size = worker_.piece_size();
    const std::uint64_t pieces = (std::min(range.end, input_.size()) - range.start - 1) / size + 1;
    worker_.share(pieces, [&](std::uint64_t index) -> Worker::Commit {
      const std::uint64_t start = range.start + index * size;
      const std::uint64_t end = index + 1 == pieces ? range.end : start + size;
      auto findings = std::make_shared<Findings>();
      scan_piece({start, end}, *findings, false);
      return [this, findings, end] {
        deliver(*findings);
        if (findings->resume_at) scan_piece({*findings->resume_at, end}, *findings, true);
        return found_ < limit_;
      };
    });
  }

  void scan_piece(const ByteRange& range, Findings& findings, bool in_turn) {
    TextInput text(std::make_unique<FileSource>(input_.fd(), input_.start()), {}, as_it_is, true);
    scan(text, range, findings, in_turn);
  }

  /// Whether the occurrences need only be counted, all of them, and the library can do that.
  [[nodiscard]] bool counts_in_bulk() const {
    if (format_ || limit_ != unlimited || settings_.no_overlap) return false;
    if (choice_.matcher.wrapped() != nullptr) return false;
    return !settings_.range || (!text_.is_decoded() && choice_.matcher.context() == 0);
  }

  /// Out of turn, this runs on any thread and changes nothing but `text` and `findings`.
  void scan(TextInput& text, const ByteRange& range, Findings& findings, bool in_turn) {
    if (counts_in_bulk()) {
      findings.count = count_occurrences(choice_.matcher, text, range, worker_.progress());
      if (in_turn) deliver(findings);
      return;
    }
    // A byte of context may take four in the file, and a seek may land within a character.
    const std::uint64_t context = settings_.around + choice_.matcher.context();
    const std::uint64_t lead = text.is_decoded() ? 4 * (context + 1) : context;
    if (!numbers_lines()) text.start_near(range.start - std::min(range.start, lead));
    using Order = OccurrenceScanner::Order;
    const bool counts_only = !format_ && !text.is_decoded();
    OccurrenceScanner scanner(choice_.matcher, settings_.no_overlap ? Overlap::no : Overlap::yes,
                              counts_only ? Order::any : Order::by_offset, text, block_size(),
                              settings_.around);
    const std::size_t room = in_turn ? block_size() : worker_.piece_room() / 2;
    std::uint64_t wanted = in_turn ? limit_ - found_ : limit_;
    std::uint64_t previous = range.start;

    const auto on_match = [&](const Match& match) {
      const std::uint64_t offset = text.file_offset(match.offset);
      if (offset < range.start || offset >= range.end) return true;
      if (findings.records.size() > room) {
        if (in_turn) {
          deliver(findings);
        } else if (offset != previous) {
          findings.resume_at = offset;
          return false;
        }
      }
      previous = offset;
      count_lines(scanner, match.offset);
      if (format_) format_->append(findings.records, record_of(match, offset, scanner, text));
      ++findings.count;
      return --wanted > 0;
    };

    for (bool more = wanted > 0; more;) {
      const std::uint64_t read_before = scanner.bytes_read();
      more = scanner.advance(on_match) && text.file_offset(scanner.settled()) < range.end;
      worker_.progress().add_bytes(scanner.bytes_read() - read_before);
      if (!in_turn) continue;
      count_lines(scanner, scanner.settled());
      deliver(findings);
      if (more && format_) flush_before_reading(input_, worker_.output());
    }
  }

  [[nodiscard]] Record record_of(const Match& match, std::uint64_t offset,
                                 const OccurrenceScanner& scanner, TextInput& text) const {
    const std::uint64_t end = match.offset + match.length;
    Record record{line_, offset, match.length, match.pattern, {}, scanner.text(match.offset, end),
                  {}};
    if (settings_.around > 0) {
      const std::uint64_t before = std::min<std::uint64_t>(match.offset, settings_.around);
      record.before = scanner.text(match.offset - before, match.offset);
      record.after = scanner.text(end, end + settings_.around);
    }
    if (settings_.json) {
      record.pattern = patterns_.origin(record.pattern / choice_.spellings);
      record.length = text.size_in_file(record.match);
    }
    return record;
  }

  void deliver(Findings& findings) {
    found_ += std::exchange(findings.count, 0);
    worker_.output().write(findings.records.view());
    findings.records.clear();
  }

  const SearchSettings& settings_;
  const OccurrencePatterns& patterns_;
  const Input& input_;
  Worker& worker_;
  std::uint64_t& found_;
  TextInput text_;
  OccurrencePatterns::Choice choice_;
  std::uint64_t limit_;
  std::optional<RecordFormat> format_;
  std::uint64_t counted_ = 0;  // With -n, this offset of the text is on line `line_`.
  std::uint64_t line_ = 1;
};

class OccurrenceSearch final : public FileSearch {
 public:
  OccurrenceSearch(const SearchSettings& settings, const PatternList& patterns,
                   const Colors& colors)
      : settings_(settings), colors_(colors), patterns_(settings, patterns) {}

  void search(const Input& input, Worker& worker, std::uint64_t& found) const override {
    Job(settings_, patterns_, colors_, input, worker, found).run();
    // A hint speaks of the whole file, and may read all of it.
    if (found == 0 && !settings_.range) patterns_.explain_miss(input, worker.output());
  }

 private:
  const SearchSettings& settings_;
  const Colors& colors_;
  OccurrencePatterns patterns_;
};

}  // namespace

std::unique_ptr<FileSearch> make_occurrence_search(const SearchSettings& settings,
                                                   const PatternList& patterns,
                                                   const Colors& colors) {
  return std::make_unique<OccurrenceSearch>(settings, patterns, colors);
}

}  // namespace pawl::cli
