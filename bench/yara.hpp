// YARA, with one rule that has a hex string for each signature.
#pragma once

#include <memory>
#include <string_view>

#include "peers.hpp"
#include "texts.hpp"

class Yara {
 public:
  explicit Yara(const Words& signatures);

  /// Sums the end and the signature's index of every occurrence.
  [[nodiscard]] Answer scan(std::string_view text) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};
