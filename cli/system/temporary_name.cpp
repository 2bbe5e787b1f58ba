// A handler can run on any thread, at any moment. So a name and its entry in the list change
// together, within a Change, and the handler waits until no Change is under way.
#include "system/temporary_name.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <utility>

#include "system/once.hpp"

namespace pawl::cli {
namespace {

std::atomic<int> changes_under_way = 0;
std::atomic<bool> process_is_ending = false;
std::mutex names_mutex;  // Taken only within a Change, so the handler does without it.
TemporaryName* first_name = nullptr;

/// Keeps signals from its own thread, where the handler would wait for it forever. Nothing within
/// one may allocate, as the handler may have interrupted a thread that holds the allocator's lock.
class Change {
 public:
  Change() {
    sigset_t all;
    sigfillset(&all);
    ::pthread_sigmask(SIG_BLOCK, &all, &mask_before_);
    ++changes_under_way;
    if (!process_is_ending) return;
    --changes_under_way;
    while (true) ::pause();
  }
  Change(const Change&) = delete;
  Change& operator=(const Change&) = delete;
  ~Change() {
    const int error = errno;
    --changes_under_way;
    ::pthread_sigmask(SIG_SETMASK, &mask_before_, nullptr);
    errno = error;
  }

 private:
  sigset_t mask_before_{};
};

void clean_up_and_end(int number) {
  TemporaryName::remove_all();
  std::signal(number, SIG_DFL);
  std::raise(number);  // It arrives when the handler returns.
}

void catch_signals() {
  struct sigaction handler{};
  handler.sa_handler = clean_up_and_end;
  sigfillset(&handler.sa_mask);
  for (const int number : {SIGALRM, SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2,
                           SIGVTALRM, SIGXCPU, SIGXFSZ}) {
    // A signal that is ignored, as under nohup, stays so.
    struct sigaction now{};
    if (::sigaction(number, nullptr, &now) == 0 && now.sa_handler == SIG_DFL) {
      ::sigaction(number, &handler, nullptr);
    }
  }
}

}  // namespace

TemporaryName::~TemporaryName() {
  if (!exists_) return;
  const Change change;
  ::unlinkat(folder_, name_.c_str(), 0);
  delist();
}

bool TemporaryName::create(std::string name, const std::function<bool(const char*)>& make) {
  static Once signals_caught;
  signals_caught.run(catch_signals);
  name_ = std::move(name);
  const Change change;
  if (make(name_.c_str())) enlist();
  return exists_;
}

bool TemporaryName::rename_to(const std::string& name) {
  const Change change;
  if (::renameat(folder_, name_.c_str(), folder_, name.c_str()) == 0) delist();
  return !exists_;
}

void TemporaryName::remove_all() {
  process_is_ending = true;
  while (changes_under_way != 0) ::poll(nullptr, 0, 1);
  for (const TemporaryName* name = first_name; name != nullptr; name = name->next_) {
    ::unlinkat(name->folder_, name->name_.c_str(), 0);
  }
}

void TemporaryName::enlist() {
  const std::lock_guard lock(names_mutex);
  next_ = std::exchange(first_name, this);
  exists_ = true;
}

void TemporaryName::delist() {
  const std::lock_guard lock(names_mutex);
  TemporaryName** link = &first_name;
  while (*link != this) link = &(*link)->next_;
  *link = next_;
  exists_ = false;
}

}  // namespace pawl::cli
