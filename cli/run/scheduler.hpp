// Shares the work among threads, and puts their output in order.
//
// A task is a batch of files. Tasks are numbered as they are handed out, and the lowest unfinished
// one has the turn: only it may use the console. A task that ends earlier leaves a transcript, and
// one that fills its buffer waits. The task with the turn may also share out the pieces of one big
// file, which idle and waiting threads then scan. All of these queues are bounded.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "input/walker.hpp"
#include "output/console.hpp"
#include "output/output.hpp"
#include "search/file_search.hpp"

namespace pawl::cli {

class Scheduler {
 public:
  using Visit = std::function<void(const Entry&, Worker&)>;

  /// With `threads` of 0, one for each core that may be used. None is started until there is work
  /// for it.
  Scheduler(Walker& walker, Console& console, std::size_t threads, Visit visit);

  /// Visits every entry.
  void run();

 private:
  class Thread;
  struct SharedFile;
  using Lock = std::unique_lock<std::mutex>;

  void work();
  void start_threads();
  bool take_task(Batch& batch, std::uint64_t& task);
  void finish_task(std::uint64_t task, Output& output);
  void share(std::uint64_t pieces, const std::function<Worker::Commit(std::uint64_t)>& scan);
  bool scan_piece(Lock& lock);
  template <class Condition>
  void help_until(Lock& lock, Condition condition);
  std::size_t thread_count();
  std::size_t pieces_in_flight() { return 4 * thread_count(); }

  Walker* walker_;
  Console* console_;
  std::size_t threads_asked_;
  Visit visit_;
  // Threads are counted and started by the first one, before it has any company.
  std::size_t thread_count_ = 0;
  bool started_ = false;
  std::vector<std::thread> threads_;

  std::mutex walker_mutex_;  // Guards the walker and next_task_. It is taken before mutex_.
  std::uint64_t next_task_ = 0;

  std::mutex mutex_;  // Guards all below.
  std::condition_variable changed_;
  std::uint64_t turn_ = 0;
  std::map<std::uint64_t, Transcript> transcripts_;
  std::size_t transcript_bytes_ = 0;
  SharedFile* shared_ = nullptr;
};

}  // namespace pawl::cli
