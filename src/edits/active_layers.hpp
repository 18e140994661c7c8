#pragma once

#include "project/project.hpp"

/// Which of a project's edits generator 2 is to make.
namespace upland {

struct ActiveLayer {
  std::shared_ptr<const Layer> layer;
  int number = 0;  // In the list, from 1. A line of base.lines has 0.

  const Layer* operator->() const { return layer.get(); }
  [[nodiscard]] std::string title() const { return number > 0 ? layer_title(*layer, number - 1) : "base.lines"; }
};

/// The lines of base.lines as ridges and rivers, and then the layers that are not hidden.
std::vector<ActiveLayer> active_layers(const Project& project);

/// Whether it has any edit that erosion follows.
bool is_reshaped(const Project& project);

/// The project with none of its edits. In generator 1, where painting is part of the base, it is unchanged.
Project unedited(Project project);

/// Identifies what erosion sees of a layer.
std::uint64_t eroded_id(const Layer& layer, const Project& project);

/// The seed of a layer's own form, which moves with it.
std::uint32_t layer_seed(const Layer& layer, const Recipe& recipe);

/// The radius of a circle with the outline's area, or less for a narrow one.
double girth_of(const Path& outline);

}  // namespace upland
