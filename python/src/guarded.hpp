// Makes the state of a stream or filter safe to reach from several threads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <utility>

#include "bindings.hpp"
#include "calls.hpp"
#include "values.hpp"

namespace pawl::python {

/// Calls take turns. The holder of the lock never runs Python code or waits for the GIL, so it
/// cannot deadlock, and a finalizer or signal handler that re-enters finds the lock free.
template <class State>
class Guarded {
 public:
  /// `arguments` would make it again, and can no longer change.
  Guarded(Kind kind, State state, nb::handle arguments)
      : kind_(kind),
        recipe_(nb::steal<nb::list>(checked(PySequence_List(arguments.ptr())).release())),
        state_(std::move(state)) {}

  /// These three need the GIL. With an empty set, it is the first chunk that settles the kind.
  [[nodiscard]] Kind kind() const { return kind_; }
  void settle_kind(Kind kind) { kind_ = kind; }
  /// What a pickle holds: the arguments, and then any secrets that were added.
  nb::list& recipe() { return recipe_; }

  /// Runs `work(state)`, which must touch no Python object, and leave the state as it was if it
  /// throws. `size` is how much text it reads.
  template <class Work>
  void use(std::size_t size, Work&& work) {
    locked(size, [&] {
      if (stage_ == Stage::interrupted) {
        throw std::runtime_error("an earlier call failed midway; call reset()");
      }
      work(state_);
    });
  }

  /// The same for work that takes in text, or ends it, and may fail halfway.
  template <class Work>
  void feed(std::size_t size, Work&& work) {
    advance(size, work, Stage::in_text);
  }
  template <class Work>
  void finish(Work&& work) {
    advance(0, work, Stage::fresh);
  }

  void reset() {
    locked(0, [&] {
      state_.reset();
      stage_ = Stage::fresh;
    });
  }

  [[nodiscard]] bool is_fresh() {
    bool fresh = false;
    locked(0, [&] { fresh = stage_ == Stage::fresh; });
    return fresh;
  }

  nb::object copy() {
    std::optional<State> state;
    Stage stage = Stage::fresh;
    locked(0, [&] {
      state.emplace(state_);
      stage = stage_;
    });
    auto saved = std::make_unique<Guarded>(kind_, std::move(*state), recipe_);
    saved->stage_ = stage;
    return nb::cast(saved.release(), nb::rv_policy::take_ownership);
  }

 private:
  // To go on after lost output could let part of a secret through.
  enum class Stage : std::uint8_t { fresh, in_text, interrupted };

  template <class Work>
  void advance(std::size_t size, Work& work, Stage next) {
    use(size, [&](State& state) {
      stage_ = Stage::interrupted;
      work(state);
      stage_ = next;
    });
  }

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
  nb::list recipe_;
  State state_;
  Stage stage_ = Stage::fresh;
  std::mutex mutex_;
};

/// Binds a stream or filter, with the methods that each has.
template <class State>
auto bind_guarded(nb::module_& module, const char* signature, const char* doc,
                  Guarded<State> (*make)(const Arguments&, nb::handle)) {
  using Self = Guarded<State>;
  auto type = public_class<Self>(module, signature, doc, make);
  def_method(type, "reset()", "Drops what is held back and starts a new text.",
             [](Self& self, const Arguments& /*given*/) {
               self.reset();
               return nb::none();
             });
  type.def("__copy__", &Self::copy);
  type.def("__deepcopy__", [](Self& self, nb::handle /*memo*/) { return self.copy(); });
  type.def("__reduce__", [](nb::handle object) {
    Self& self = nb::cast<Self&>(object);
    if (!self.is_fresh()) {
      raise_type_error("cannot pickle a " + class_name(object) +
                       " in the middle of a text; call finish() or reset() first");
    }
    return reduced(object, nb::tuple(self.recipe()));
  });
  return type;
}

}  // namespace pawl::python
