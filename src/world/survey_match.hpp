#pragma once

#include "core/window.hpp"
#include "land/country.hpp"
#include "project/source.hpp"

namespace upland {

/// How the world is laid out to be the same country as a survey.
struct SurveyMatch {
  Range rise;                 // Over the lowest dry land, where the uplands are at 0 and where they are at 1.
  float inland_reach = 1.0F;  // How many times as far as usual its land goes on. High country lies well inland.
};

/// Erodes a sample of the `uplands`, which run from about 0 to 1, and scales them until they come out as high and as
/// steep as the survey. Nothing if that has no slopes above the sea.
std::optional<SurveyMatch> match_survey(const Source& survey, const Recipe& recipe, const Country& country,
                                        const HeightSource& uplands);

}  // namespace upland
