// Makes the state of a stream or filter safe to reach from several threads.
#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <utility>

#include "bindings.hpp"
#include "values.hpp"

namespace pawl::python {

/// Calls take turns. The holder of the lock never runs Python code or waits for the GIL, so it
/// cannot deadlock, and a finalizer or signal handler that re-enters finds the lock free.
template <class State>
class Guarded {
 public:
  Guarded(Kind kind, State state) : kind_(kind), state_(std::move(state)) {}

  /// These two need the GIL. With an empty set, it is the first chunk that settles the kind.
  [[nodiscard]] Kind kind() const { return kind_; }
  void settle_kind(Kind kind) { kind_ = kind; }

  /// Runs `work(state)`, which must touch no Python object. `size` is how much text it reads.
  template <class Work>
  void use(std::size_t size, Work&& work) {
    locked(size, [&] {
      if (interrupted_) throw std::runtime_error("an earlier call failed midway; call reset()");
      interrupted_ = true;
      work(state_);
      interrupted_ = false;
    });
  }

  void reset() {
    locked(0, [&] {
      state_.reset();
      interrupted_ = false;
    });
  }

  /// Python takes ownership of the copy.
  Guarded* copy() {
    auto saved = std::unique_ptr<Guarded>();
    locked(0, [&, kind = kind_] {
      saved = std::make_unique<Guarded>(kind, state_);
      saved->interrupted_ = interrupted_;
    });
    return saved.release();
  }

 private:
  template <class Work>
  void locked(std::size_t size, Work work) {
    if (size < large_text) {
      const std::unique_lock lock(mutex_, std::try_to_lock);
      if (lock) return work();
    }
    const nb::gil_scoped_release released;
    const std::lock_guard lock(mutex_);
    work();
  }

  Kind kind_;
  State state_;
  bool interrupted_ = false;  // Going on after lost output could let part of a secret through.
  std::mutex mutex_;
};

/// Binds the methods that every stream and filter has.
template <class State>
auto bind_guarded(nb::module_& module, const char* name, const char* doc) {
  using Self = Guarded<State>;
  return public_class<Self>(module, name, doc)
      .def("reset", &Self::reset, "Drops what is held back and starts a new text.")
      .def("__copy__", &Self::copy, nb::rv_policy::take_ownership)
      .def(
          "__deepcopy__", [](Self& self, nb::handle /*memo*/) { return self.copy(); },
          nb::rv_policy::take_ownership);
}

}  // namespace pawl::python
