// Vectorscan, in block and stream mode.
#pragma once

#include <hs/hs.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "peers.hpp"

struct VectorscanSettings {
  unsigned flags = 0;
  bool expressions = false;  ///< The words are regular expressions.
  bool cached = true;        ///< A long list's database is kept on disk for the next run.
};

class Vectorscan {
 public:
  Vectorscan(const std::vector<std::string>& words, unsigned mode,
             VectorscanSettings settings = {});

  /// Sums the end and the pattern index of every occurrence. For whole words it tests the bytes
  /// around each in `text`, which spares a stream the work of keeping them.
  [[nodiscard]] Answer scan(std::string_view text, bool whole_words = false) const;
  [[nodiscard]] Answer stream(std::string_view text, std::size_t chunk,
                              bool whole_words = false) const;

 private:
  decltype(&hs_scan) scan_;
  std::vector<std::size_t> lengths_;
  std::shared_ptr<hs_database_t> database_;
  std::shared_ptr<hs_scratch_t> scratch_;
};
