// The threads, their turns and the sharing of one file.
#include "run/scheduler.hpp"

#include <algorithm>
#include <exception>
#include <system_error>
#include <utility>

#include "system/limits.hpp"

namespace pawl::cli {
namespace {

// Each thread has buffers of its own, so their number is part of the bound on memory.
constexpr std::size_t max_threads = 24;
constexpr std::size_t max_transcripts = 1024;
constexpr std::size_t max_transcript_bytes = std::size_t{2} << 20;
constexpr std::size_t room_for_pieces = std::size_t{4} << 20;
constexpr std::size_t blocks_per_piece = 8;
// Its file, a folder on the way there, a temporary file and a library that is being loaded.
constexpr std::size_t descriptors_per_thread = 4;

std::size_t weight(const Transcript& transcript) {
  constexpr std::size_t event_with_message = 256;
  return transcript.text.size() + event_with_message * transcript.events.size();
}

}  // namespace

struct Scheduler::SharedFile {
  const std::function<Worker::Commit(std::uint64_t)>* scan;
  std::uint64_t pieces;
  std::vector<Worker::Commit> results;  ///< A ring, by piece.
  std::uint64_t claimed = 0;
  std::uint64_t committed = 0;
  std::size_t scanning = 0;
};

class Scheduler::Thread final : public Worker {
 public:
  explicit Thread(Scheduler& scheduler)
      : scheduler_(&scheduler), output_(*scheduler.console_, [this] { await_turn(); }) {}

  void work() {
    for (Batch batch; scheduler_->take_task(batch, task_);) {
      has_turn_ = false;
      for (const Entry& entry : batch) scheduler_->visit_(entry, *this);
      batch.clear();
      scheduler_->finish_task(task_, output_);
    }
  }

  Output& output() override { return output_; }
  Progress& progress() override { return scheduler_->console_->progress(); }

  [[nodiscard]] bool should_share(std::uint64_t size) const override {
    return size >= 4 * piece_size() && scheduler_->thread_count() > 1;
  }

  [[nodiscard]] std::size_t piece_size() const override { return blocks_per_piece * block_size(); }

  [[nodiscard]] std::size_t piece_room() const override {
    return room_for_pieces / scheduler_->pieces_in_flight();
  }

  void share(std::uint64_t pieces, const std::function<Commit(std::uint64_t)>& scan) override {
    await_turn();
    scheduler_->share(pieces, scan);
  }

 private:
  void await_turn() {
    if (has_turn_) return;
    Lock lock(scheduler_->mutex_);
    scheduler_->help_until(lock, [this] { return scheduler_->turn_ == task_; });
    has_turn_ = true;
  }

  Scheduler* scheduler_;
  Output output_;
  std::uint64_t task_ = 0;
  bool has_turn_ = false;
};

Scheduler::Scheduler(Walker& walker, Console& console, std::size_t threads, Visit visit)
    : walker_(&walker), console_(&console), threads_asked_(threads), visit_(std::move(visit)) {}

void Scheduler::run() {
  work();
  for (std::thread& thread : threads_) thread.join();
}

// After an exception the turn would never pass this thread's task, so the run cannot go on.
void Scheduler::work() {
  try {
    Thread(*this).work();
  } catch (const std::bad_alloc&) {
    console_->abandon("out of memory");
  } catch (const std::exception& error) {
    console_->abandon(error.what());
  }
}

// Finding the quota reads several files, which a small search is spared.
std::size_t Scheduler::thread_count() {
  if (thread_count_ == 0) {
    const std::size_t most = usable_descriptors() / 2 / descriptors_per_thread;
    thread_count_ = std::min({threads_asked_ > 0 ? threads_asked_ : usable_cores(), max_threads,
                              std::max<std::size_t>(most, 1)});
  }
  return thread_count_;
}

void Scheduler::start_threads() {
  if (started_) return;
  started_ = true;
  try {
    while (threads_.size() + 1 < thread_count()) threads_.emplace_back([this] { work(); });
  } catch (const std::system_error&) {
    return;  // The threads that there are will do all the work.
  }
}

template <class Condition>
void Scheduler::help_until(Lock& lock, Condition condition) {
  while (!condition()) {
    if (!scan_piece(lock)) changed_.wait(lock);
  }
}

bool Scheduler::take_task(Batch& batch, std::uint64_t& task) {
  Lock lock(mutex_);
  // Pieces come first, as all later output waits for them.
  while (scan_piece(lock)) {
  }
  help_until(lock, [this] {
    return transcripts_.size() < max_transcripts && transcript_bytes_ < max_transcript_bytes;
  });
  lock.unlock();

  Lock walker_lock(walker_mutex_);
  if (walker_->done()) {
    const std::uint64_t tasks = next_task_;
    walker_lock.unlock();
    lock.lock();
    help_until(lock, [&] { return turn_ == tasks; });
    return false;
  }
  batch = walker_->next();
  task = next_task_++;
  const bool more = !walker_->done();
  walker_lock.unlock();
  if (more) start_threads();
  return true;
}

void Scheduler::finish_task(std::uint64_t task, Output& output) {
  Lock lock(mutex_);
  if (turn_ != task) {
    transcript_bytes_ += weight(transcripts_[task] = output.take());
    return;
  }
  lock.unlock();
  output.pass_on();
  lock.lock();
  while (auto waiting = transcripts_.extract(++turn_)) {
    lock.unlock();
    Output::replay(waiting.mapped().text, waiting.mapped().events, *console_);
    lock.lock();
    transcript_bytes_ -= weight(waiting.mapped());
  }
  changed_.notify_all();
}

bool Scheduler::scan_piece(Lock& lock) {
  SharedFile* const file = shared_;
  if (file == nullptr || file->claimed == file->pieces ||
      file->claimed - file->committed == file->results.size()) {
    return false;
  }
  const std::uint64_t piece = file->claimed++;
  ++file->scanning;
  lock.unlock();
  Worker::Commit result;
  try {
    result = (*file->scan)(piece);
  } catch (...) {
    result = [error = std::current_exception()]() -> bool { std::rethrow_exception(error); };
  }
  lock.lock();
  file->results[piece % file->results.size()] = std::move(result);
  --file->scanning;
  changed_.notify_all();
  return true;
}

void Scheduler::share(std::uint64_t pieces,
                      const std::function<Worker::Commit(std::uint64_t)>& scan) {
  SharedFile file{&scan, pieces, std::vector<Worker::Commit>(pieces_in_flight())};
  start_threads();
  Lock lock(mutex_);
  shared_ = &file;
  changed_.notify_all();
  std::exception_ptr error;
  for (bool wanted = true; wanted && file.committed < pieces; ++file.committed) {
    Worker::Commit& slot = file.results[file.committed % file.results.size()];
    help_until(lock, [&] { return slot != nullptr; });
    Worker::Commit commit = std::exchange(slot, nullptr);
    changed_.notify_all();
    lock.unlock();
    try {
      wanted = commit();
    } catch (...) {
      error = std::current_exception();
      wanted = false;
    }
    commit = nullptr;
    lock.lock();
  }
  shared_ = nullptr;
  changed_.wait(lock, [&] { return file.scanning == 0; });
  if (error) std::rethrow_exception(error);
}

}  // namespace pawl::cli
