// Prints the offset of each occurrence of its argument in a std::istream, in constant memory.
#include <array>
#include <iostream>
#include <pawl/pawl.hpp>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::istream& input = std::cin;

  pawl::Stream stream{pawl::Pattern(argv[1])};
  const auto print = [](pawl::Match match) { std::cout << match.offset << '\n'; };
  std::array<char, 65536> buffer{};
  // The last read fails, but still delivers what there was.
  while (input.read(buffer.data(), buffer.size()) || input.gcount() > 0) {
    stream.feed({buffer.data(), static_cast<std::size_t>(input.gcount())}, print);
  }
  stream.finish(print);
  return input.bad() ? 1 : 0;
}
