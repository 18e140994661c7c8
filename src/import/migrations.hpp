#pragma once

#include "formats/json.hpp"
#include "project/project.hpp"

/// All that is known of older formats. Nothing past this asks which version a file had.
namespace upland {

constexpr int kFormatVersion = 3;

/// Adds what a `recipe` of an older version left unsaid to its `settings`. A newer version is an Error.
void migrate_settings(const Json& recipe, Settings& settings);
/// Before version 3, grids were read leniently. A stored one still is, so that its project opens.
void migrate_options(const Json& recipe, ByteView source, ReadOptions& options);

/// Whether a project's result is as generator 1 stored it. That has no rivers or lakes but its masks.
bool is_first_generator_result(const Json& json, const Recipe& recipe);

/// The lakes in such a terrain's `water`, and the rivers that its flow mask showed, as lines on its ground.
Waters trace_waters(const Terrain& terrain, const Recipe& recipe);

}  // namespace upland
