// Each file is surveyed first, and read a second time only if it should change.
#include "search/rewrite/file_editor.hpp"

#include <unistd.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string_view>

#include "input/packed.hpp"
#include "input/signature.hpp"
#include "output/colors.hpp"
#include "output/diff.hpp"
#include "output/replacement_file.hpp"
#include "search/rewrite/real_path.hpp"
#include "search/rewrite/survey.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {
namespace {

std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

}  // namespace

FileEditor::FileEditor(const SearchSettings& settings, const PatternList& patterns,
                       std::vector<Replacement> replacements, std::vector<FileId> lists)
    : settings_(settings),
      rewriter_(settings, patterns, std::move(replacements)),
      lists_(std::move(lists)),
      skips_binary_(settings.binary_files == BinaryFiles::without_match),
      wants_bytes_(settings.binary_files == BinaryFiles::text || rewriter_.format().exact_bytes),
      colors_diff_(settings.diff && wants_color_by_default(settings.color)) {}

void FileEditor::search(const Input& input, Worker& worker, std::uint64_t& found) const {
  Output& output = worker.output();
  if (!S_ISREG(input.status().st_mode) || input.origin() == Input::Origin::standard_input) {
    throw std::runtime_error(std::string(settings_.diff ? "--diff reads" : "--in-place rewrites") +
                             " only regular files, given by name");
  }
  if (is_off_limits(input, output)) return;
  const Prospect prospect = survey(input, worker);
  if (prospect.is_binary && !prospect.changes) rewriter_.check_packed_parts(input);
  if (!prospect.changes || spares_binary(input, prospect, output)) return;
  Location location = locate(input.folder(), input.name_in_folder());
  if (!claim(location)) return;

  if (!settings_.diff) {
    replace_file(input, std::move(location), output);
  } else if (settings_.prints_matches()) {
    if (prospect.is_binary && !wants_bytes_) {
      return output.warn(input.name() +
                         ": a binary file that would change; -a puts it in the diff");
    }
    print_diff(input, output);
  }
  found = prospect.occurrences;
  if (prospect.is_binary) rewriter_.check_packed_parts(input);
  const std::lock_guard lock(mutex_);
  ++files_;
  occurrences_ += found;
}

void FileEditor::conclude(Console& console) const {
  if (settings_.diff || ::isatty(STDERR_FILENO) == 0) return;
  const std::lock_guard lock(mutex_);
  console.warn((settings_.redact ? "masked " : "replaced ") + counted(occurrences_, "occurrence") +
               " in " + counted(files_, "file"));
}

Rereading FileEditor::reread(const Input& input, EditSink& sink) const {
  return {input, rewriter_.format(), rewriter_.enough_zeros(), sink};
}

bool FileEditor::is_off_limits(const Input& input, Output& output) const {
  if (std::ranges::find(lists_, FileId::of(input.status())) != lists_.end()) {
    if (input.origin() == Input::Origin::operand && !settings_.no_messages) {
      output.warn(input.name() + ": not rewritten: the patterns come from it");
    }
    return true;
  }
  Lookahead source(std::make_unique<FileSource>(input.fd(), 0));
  const auto packing = packing_of(source, input, rewriter_.format());
  return packing && (skips_binary_ || rewriter_.spares_packed(input, *packing, output));
}

FileEditor::Prospect FileEditor::survey(const Input& input, Worker& worker) const {
  Survey edits;
  Rereading reading = reread(input, edits);
  TextInput& text = reading.text();
  // A shifting encoding is encoded anew, which may fail or differ even where nothing matches.
  if (text.encoding().kind == Encoding::Kind::shifting &&
      !rewriter_.holds_any(reread(input, edits).text())) {
    rewriter_.explain_miss(input, worker.output());
    return {};
  }
  // A PDF can do without NULs, but lists the offsets of its own parts.
  bool is_binary = text.head().starts_with("%PDF-");
  // A tar has checksums over the names of its members.
  const bool has_checksums = archive_of(text.head()).has_value();
  LeakCheck leaks = rewriter_.leak_check(input, text, worker.output(), edits);
  const auto watch = [&](std::string_view chunk) {
    worker.progress().add_bytes(chunk.size());
    is_binary = is_binary || holds_nul(chunk);
    const bool spared_if_binary = skips_binary_ || (edits.moves_bytes() && !wants_bytes_);
    return !is_binary || !spared_if_binary;
  };
  const std::uint64_t occurrences = rewriter_.rewrite(text, leaks.sink(), watch);
  if (is_binary && skips_binary_) return {};
  if (!leaks.finish() && occurrences == 0) rewriter_.explain_miss(input, worker.output());
  return {occurrences, edits.changes(), is_binary, edits.moves_bytes() || edits.changes_size(),
          has_checksums};
}

/// A binary file is full of offsets and sizes, which would no longer be true.
bool FileEditor::spares_binary(const Input& input, const Prospect& prospect, Output& output) const {
  if (!prospect.is_binary || wants_bytes_) return false;
  if (!prospect.moves_bytes && !prospect.has_checksums) return false;
  const std::string refusal =
      std::string("not rewritten: it is a binary file, and ") +
      (prospect.moves_bytes ? "its length would change" : "its checksums may break") +
      "; -a allows that";
  // A rename means to pass over the build products in a tree. Anything else has failed.
  if (settings_.redact || input.origin() == Input::Origin::operand) {
    throw std::runtime_error(refusal);
  }
  output.warn(input.name() + ": " + refusal);
  return true;
}

/// A file that is named twice, or also through a symlink, is rewritten once.
bool FileEditor::claim(const Location& location) const {
  struct stat folder{};
  if (::fstat(location.folder.get(), &folder) != 0) throw_errno();
  const std::lock_guard lock(mutex_);
  return claimed_.emplace(FileId::of(folder), location.name).second;
}

void FileEditor::replace_file(const Input& input, Location location, Output& output) const {
  ReplacementFile file(std::move(location), input.fd(), input.status());
  rewriter_.rewrite(reread(input, file).text(), file);
  file.commit();
  if (input.status().st_nlink > 1 && !settings_.no_messages) {
    output.warn(input.name() + ": rewritten, but its other hard links keep the old text");
  }
}

void FileEditor::print_diff(const Input& input, Output& output) const {
  Diff diff(path_for_diff(input.name()), colors_diff_, output);
  rewriter_.rewrite(reread(input, diff).text(), diff);
  diff.finish();
}

}  // namespace pawl::cli
