// The Arrow strings or bytes that replace gives. Nothing here needs the GIL.
#pragma once

#include <memory>
#include <vector>

#include "arrow_column.hpp"
#include "results.hpp"

namespace pawl::python {

class EditedColumn {
 public:
  virtual ~EditedColumn() = default;

  /// As Arrow's C data interface has them. The first buffer, of validity, is left null.
  [[nodiscard]] virtual const char* format(Kind kind) const = 0;
  [[nodiscard]] virtual std::vector<const void*> buffers() const = 0;
};

/// The source with the results' edits: views if it is views, and otherwise of a large type.
std::unique_ptr<const EditedColumn> edited_column(const std::shared_ptr<const ArrowColumn>& source,
                                                  const Results& results);

}  // namespace pawl::python
