// A name in a folder that does not outlive the process, even if a signal ends it.
#pragma once

#include <functional>
#include <string>

namespace pawl::cli {

/// The destructor removes the name, and so does any signal that ends the process and can be caught.
class TemporaryName {
 public:
  /// `folder` must stay open for as long as this lives.
  explicit TemporaryName(int folder) : folder_(folder) {}
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName();

  [[nodiscard]] bool exists() const { return exists_; }

  // These two return false and set errno on failure.

  /// `make(name)` must do the same, and must not allocate memory or throw.
  bool create(std::string name, const std::function<bool(const char*)>& make);
  bool rename_to(const std::string& name);

  /// For a process that is about to end without running destructors. From then on, a thread that
  /// uses a TemporaryName waits forever. It is safe in a signal handler.
  static void remove_all();

 private:
  void enlist();
  void delist();

  int folder_;
  std::string name_;
  bool exists_ = false;
  TemporaryName* next_ = nullptr;  // In the list of those that exist.
};

}  // namespace pawl::cli
