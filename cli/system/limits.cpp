// Asks the scheduler, and reads the control groups of both versions where there are any.
#include "system/limits.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <string>
#include <thread>

#include "system/descriptor.hpp"

namespace pawl::cli {
namespace {

std::size_t allowed_cores() {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

/// Empty if there is no such file. A test may put the files under PAWL_TEST_ROOT.
std::string read_kernel_file(const std::string& path) {
  const char* const root = std::getenv("PAWL_TEST_ROOT");
  const Descriptor file(::open(((root != nullptr ? root : "") + path).c_str(), O_RDONLY));
  if (!file.is_open()) return {};
  std::array<char, 8192> text;
  const ssize_t size = ::read(file.get(), text.data(), text.size());
  return {text.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

std::string_view take_until(std::string_view& text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

/// `line` is "ID:CONTROLLERS:PATH", with no controllers in version 2.
std::size_t within_quota(std::size_t cores, std::string_view line) {
  take_until(line, ':');
  const std::string controllers(take_until(line, ':'));
  if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos) {
    return cores;
  }
  // Every group above limits it too. A container may see its own group as the top one.
  if (line.ends_with('/')) line.remove_suffix(1);
  for (std::string group(line);; group.erase(group.rfind('/'))) {
    const std::string folder =
        (controllers.empty() ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu") + group;
    const std::string quota = controllers.empty()
                                  ? read_kernel_file(folder + "/cpu.max")
                                  : read_kernel_file(folder + "/cpu.cfs_quota_us") +
                                        read_kernel_file(folder + "/cpu.cfs_period_us");
    cores = std::min(cores, cores_in_quota(quota).value_or(cores));
    if (group.find('/') == std::string::npos) return cores;
  }
}

}  // namespace

std::optional<std::size_t> cores_in_quota(std::string_view text) {
  const char* const end = text.data() + text.size();
  std::size_t quota = 0;
  std::size_t period = 0;
  const char* const gap = std::from_chars(text.data(), end, quota).ptr;
  if (gap != end) std::from_chars(gap + 1, end, period);
  if (quota == 0 || period == 0) return std::nullopt;
  return (quota - 1) / period + 1;
}

std::size_t usable_cores() {
  std::size_t cores = allowed_cores();
  const std::string groups = read_kernel_file("/proc/self/cgroup");
  for (std::string_view lines = groups; !lines.empty();) {
    cores = within_quota(cores, take_until(lines, '\n'));
  }
  return cores;
}

std::size_t usable_descriptors() {
  rlimit limit{};
  constexpr rlim_t plenty = std::numeric_limits<int>::max();
  return ::getrlimit(RLIMIT_NOFILE, &limit) == 0 ? std::min(limit.rlim_cur, plenty) : plenty;
}

}  // namespace pawl::cli
