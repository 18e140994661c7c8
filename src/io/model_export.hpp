#pragma once

#include "io/export.hpp"

namespace upland {

/// The export of a model as one file.
class ModelExport {
 public:
  /// `shown`, if it is not null and has the size asked for, is used as it is.
  ModelExport(Project project, std::shared_ptr<const Terrain> shown, ExportRequest request);

  /// As Pipeline::pending().
  Chore* pending();
  /// Once.
  Exported run(const Progress& progress = {});

 private:
  [[nodiscard]] Exported export_heights() const;

  Project project_;
  std::shared_ptr<const Terrain> terrain_;
  ExportRequest request_;
  const Format& format_;
  Size size_;        // Of the file.
  Size model_size_;  // It may be more than a recipe can say.
  bool needs_squaring_ = false;
  std::optional<Workshop> workshop_;  // While the terrain is still to be made.
};

}  // namespace upland
