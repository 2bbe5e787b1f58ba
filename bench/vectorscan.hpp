// Vectorscan's literal matchers, in block and stream mode.
#pragma once

#include <hs/hs.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "peers.hpp"

class Vectorscan {
 public:
  Vectorscan(const std::vector<std::string>& words, unsigned mode);

  /// Sums the end and the pattern index of every occurrence.
  [[nodiscard]] Answer scan(std::string_view text) const;
  [[nodiscard]] Answer stream(std::string_view text, std::size_t chunk) const;

 private:
  decltype(&hs_scan) scan_;
  std::shared_ptr<hs_database_t> database_;
  std::shared_ptr<hs_scratch_t> scratch_;
};
