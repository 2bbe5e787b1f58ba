// What all modes do for each file: open it, report its faults, and print its count or name.
#include "run/run.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <memory>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "input/members.hpp"
#include "input/version_control.hpp"
#include "input/walker.hpp"
#include "options/replacements.hpp"
#include "output/colors.hpp"
#include "output/fields.hpp"
#include "run/scheduler.hpp"
#include "search/file_search.hpp"
#include "search/lines/line_search.hpp"
#include "search/occurrences/occurrence_search.hpp"
#include "search/occurrences/tally_search.hpp"
#include "search/rewrite/rewriter.hpp"
#include "system/descriptor.hpp"

namespace pawl::cli {
namespace {

std::unique_ptr<FileSearch> make_search(const Options& options, const LoadedPatterns& loaded,
                                        const Colors& colors) {
  const PatternList& patterns = loaded.list;
  if (patterns.has_wildcards() &&
      (options.ignore_case || options.whole_words || options.extends_matching())) {
    throw UsageError("wildcards cannot be used with -i, -w, --any-space, --skip or --equate");
  }
  if (options.mode == Mode::offsets && (options.tally || options.all_patterns)) {
    return make_tally_search(options, patterns);
  }
  if (options.mode == Mode::offsets) return make_occurrence_search(options, patterns, colors);
  if (options.mode == Mode::rewrite) {
    return make_rewriter(options, patterns, replacements_for(options, loaded), loaded.files);
  }
  return std::make_unique<LineSearch>(options, patterns, colors);
}

// When no result is possible, grep opens no file and prints no count.
bool nothing_can_be_found(const Options& options, const PatternList& patterns) {
  if (options.max_count == 0) return options.mode != Mode::rewrite;
  if (options.mode != Mode::lines) return false;
  if (patterns.empty()) return !options.invert;
  return options.invert && patterns.longest() == 0 && !options.whole_lines && !options.whole_words;
}

// A failure to open or read is a bare errno. Any other says what pawl was trying to do.
bool means_unreadable(const std::runtime_error& error) {
  const auto* const failure = dynamic_cast<const std::system_error*>(&error);
  return failure != nullptr && failure->code().message() == failure->what();
}

class Run {
 public:
  Run(const Options& options, const LoadedPatterns& patterns)
      : options_(options),
        colors_(choose_colors(options)),
        search_(make_search(options, patterns, colors_)) {
    // Reading its own output could go on until the disk is full.
    guards_output_ = options.prints_matches() && !options.tally &&
                     (options.max_count > 1 || options.mode == Mode::rewrite) &&
                     !options.in_place && ::fstat(STDOUT_FILENO, &output_status_) == 0 &&
                     S_ISREG(output_status_.st_mode);
  }

  void visit(const Entry& entry, Worker& worker) {
    if (entry.is_loop) {
      if (options_.no_messages) return;
      return worker.output().warn(entry.name + ": warning: recursive directory loop");
    }
    if (entry.is_stream) worker.output().flush();
    guarded(entry.name, worker, [&] {
      if (entry.error != 0) throw std::system_error(entry.error, std::generic_category());
      if (entry.origin == Input::Origin::standard_input) {
        return read(STDIN_FILENO, {}, entry, worker);
      }
      const bool follow = options_.follow_links || entry.origin == Input::Origin::operand;
      // --in-place refuses a FIFO, so it must not wait for a writer first.
      const int flags = (follow ? 0 : O_NOFOLLOW) | (options_.edits_files() ? O_NONBLOCK : 0);
      const Place place = entry.place();
      const Descriptor file(place.open(flags));
      if (!file.is_open()) throw_errno();
      read(file.get(), place, entry, worker);
    });
  }

  /// Returns the exit status.
  int conclude(Console& console) const {
    search_->conclude(console);
    if (failed_) return exit_trouble;
    return found_ || options_.mode == Mode::rewrite ? exit_found : exit_not_found;
  }

 private:
  template <class Step>
  void guarded(const std::string& name, Worker& worker, Step step) {
    try {
      step();
    } catch (const std::runtime_error& error) {
      report(name, error, worker);
    }
  }

  void report(const std::string& name, const std::runtime_error& error, Worker& worker) {
    failed_ = true;
    if (options_.no_messages && means_unreadable(error)) return;
    worker.output().warn(name + ": " + error.what());
  }

  void read(int fd, const Place& place, const Entry& entry, Worker& worker) {
    std::string last_note;  // The start of a file may be read twice.
    const Input::Notify notify = [&](const std::string& name, const std::string& text) {
      const std::string note = name + ": " + text;
      if (!options_.no_messages && std::exchange(last_note, note) != note)
        worker.output().warn(note);
    };
    const bool several = options_.files.size() > 1 || entry.origin == Input::Origin::directory;
    const Input input(fd, place, entry.name, entry.origin, options_.with_filename.value_or(several),
                      notify);
    if (guards_output_ && input.status().st_dev == output_status_.st_dev &&
        input.status().st_ino == output_status_.st_ino) {
      // A diff is commonly saved in the tree that it is of.
      if (options_.diff && entry.origin == Input::Origin::directory) return;
      failed_ = true;
      if (!options_.no_messages)
        worker.output().warn(entry.name + ": input file is also the output");
      return;
    }
    worker.progress().add_file(input.seekable() ? input.size() : 0);
    if (entry.is_stream && !input.seekable()) worker.progress().add_stream(fd);
    if (!options_.archives) return search(input, worker);
    visit_members(
        input, entry.wanted,
        {.shows_names = options_.with_filename.value_or(true),
         .choose = [&](const std::string& path) { return choose_member(options_, path); },
         .search = [&](const Input& member) { search(member, worker); },
         .report = [&](const std::string& name,
                       const std::runtime_error& error) { report(name, error, worker); }});
  }

  void search(const Input& input, Worker& worker) {
    std::uint64_t found = 0;
    if (options_.max_count > 0 || options_.mode == Mode::rewrite) {
      guarded(input.name(), worker, [&] { search_->search(input, worker, found); });
    }
    if (found > 0) found_ = true;
    summarize(input, found, worker.output());
  }

  void summarize(const Input& input, std::uint64_t found, Output& output) const {
    if (options_.quiet && found > 0) {
      output.then([](Console& console) { console.exit(exit_found); });
      output.pass_on();
    } else if (options_.count) {
      if (input.show_name()) write_name_field(output, input.name(), ':', options_, colors_);
      output.write_number(found);
      output.write('\n');
    } else if (options_.list_files == (found > 0 ? ListFiles::matching : ListFiles::not_matching)) {
      output.write(input.name(), colors_.file_name);
      output.write(options_.null_after_name ? '\0' : '\n');
    }
  }

  const Options& options_;
  Colors colors_;
  std::unique_ptr<FileSearch> search_;
  struct stat output_status_{};
  bool guards_output_ = false;
  std::atomic<bool> found_ = false;
  std::atomic<bool> failed_ = false;
};

}  // namespace

int run_search(const Options& options, Console& console) {
  const LoadedPatterns patterns =
      load_patterns(options.patterns, {.hex = options.hex,
                                       .escapes = options.escapes,
                                       .occurrences = options.mode != Mode::lines,
                                       .exact_bytes = options.format.exact_bytes,
                                       .line_end = options.line_end,
                                       .encoding = options.format.encoding,
                                       .secrets = options.redact.has_value(),
                                       .encoded = options.encoded,
                                       .normalized = options.normalizes()});
  if (!options.no_messages) {
    for (const std::string& note : patterns.list.notes) console.warn(note);
    for (const std::string& note : notes_on_replacements(options)) console.warn(note);
  }
  if (options.list_files != ListFiles::not_matching &&
      nothing_can_be_found(options, patterns.list)) {
    return exit_not_found;
  }
  Run run(options, patterns);
  WalkSettings walk = options;
  if (options.edits_files()) walk.prune = is_version_control;
  Walker walker(walk);
  Scheduler(walker, console, options.threads, [&run](const Entry& entry, Worker& worker) {
    run.visit(entry, worker);
  }).run();
  return run.conclude(console);
}

}  // namespace pawl::cli
