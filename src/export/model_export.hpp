#pragma once

#include "export/export.hpp"
#include "world/lazy_model.hpp"

namespace upland {

/// The export of a model as one file.
class ModelExport {
 public:
  /// `shown`, if it is not null and has the size asked for, is used as it is.
  ModelExport(Project project, const SharedTerrain& shown, ExportRequest request);

  /// As Pipeline::pending().
  TaskSet* pending();
  /// Once.
  Exported run(const Progress& progress = {});

 private:
  [[nodiscard]] Exported export_heights(const SharedTerrain& terrain) const;

  Project project_;
  ExportRequest request_;
  const Format& format_;
  Size size_;  // Of the file.
  bool needs_squaring_ = false;
  std::optional<LazyModel> model_;  // A recipe needs none.
};

}  // namespace upland
