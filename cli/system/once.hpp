// Runs work once among threads, and lets it throw.
#pragma once

#include <atomic>
#include <mutex>

namespace pawl::cli {

/// Stands in for std::call_once. That goes through glibc's pthread_once, where an exception aborts
/// a program that links libgcc statically. Work that throws is tried again at the next call.
class Once {
 public:
  template <class Work>
  void run(const Work& work) {
    if (done_.load(std::memory_order_acquire)) return;
    const std::lock_guard lock(mutex_);
    if (done_.load(std::memory_order_relaxed)) return;
    work();
    done_.store(true, std::memory_order_release);
  }

 private:
  std::atomic<bool> done_ = false;
  std::mutex mutex_;
};

}  // namespace pawl::cli
