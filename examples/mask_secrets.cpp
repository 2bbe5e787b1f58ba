// Copies standard input to standard output, with the secrets given as arguments masked.
#include <unistd.h>

#include <array>
#include <cstdio>
#include <iostream>
#include <pawl/pawl.hpp>
#include <span>

int main(int argc, char** argv) {
  const pawl::PatternSet secrets(std::span(argv + 1, argv + argc));
  pawl::Redactor redactor(secrets, "***");
  const auto write = [](std::string_view piece) { std::cout << piece; };

  // read() returns whatever has arrived, so a live log is not delayed.
  std::array<char, 65536> buffer{};
  ssize_t size = 0;
  while ((size = read(STDIN_FILENO, buffer.data(), buffer.size())) > 0) {
    redactor.feed({buffer.data(), static_cast<std::size_t>(size)}, write);
    std::cout.flush();
  }
  if (size < 0) {
    std::perror("read");
    return 1;  // What is held back may be the start of a secret, so it is not written.
  }
  redactor.finish(write);
  return std::cout.flush() ? 0 : 1;
}
