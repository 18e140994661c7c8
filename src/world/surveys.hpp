#pragma once

#include "cover/survey.hpp"
#include "world/edges.hpp"

namespace upland {

/// Calls visit(survey, left, top) for pieces that share their last row and column with the next.
void survey_in_pieces(const Scene& scene, const std::function<void(const Survey&, int, int)>& visit);

/// Joins the grids that draw(survey) gives.
template <class Draw>
auto map_surveys(const Scene& scene, const Draw& draw) {
  decltype(draw(Survey{})) map(scene.window.size);
  survey_in_pieces(scene, [&](const Survey& piece, int left, int top) { paste(map, draw(piece), left, top); });
  return map;
}

/// A value of the cover at each of the survey's samples.
Heightfield cover_field(const Survey& ground, const Recipe& recipe, const std::function<F4(const Cover&)>& value);

}  // namespace upland
