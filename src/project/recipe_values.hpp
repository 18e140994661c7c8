#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace upland {

using Cell = std::variant<double, std::string>;
using Row = std::vector<Cell>;
using Table = std::vector<Row>;

/// A recipe's settings, each in the member that its key spells. Their meanings, limits and defaults are in
/// parameter_table.cpp, which takes the keys from these names.
struct RecipeValues {
  int generator;
  std::uint32_t seed;
  struct {
    double extent, max_height, min_height, room_above, room_below;
    bool wrap;
  } terrain;
  struct {
    double level;
  } sea;
  struct {
    int width, height;
  } size;
  struct {
    std::string shape, treatment, enlarge, filter;
    bool invert, symbols;
    float slope_width, outline, scale_z, feature_cell, filter_radius;
    Table legend, lines, patches;
    double scale_x, scale_y;
    int feature_points, feature_nearest;
  } base;
  struct {
    Table table;
    int smoothing;
  } types;
  struct {
    std::string source, shape;
    float amount, beta, warp, falloff, persistence;
    double wavelength, cutoff, lacunarity, offset;
    Table curve;
    int octaves;
  } detail;
  struct {
    std::string style, example_name;
    double level_ground, ruggedness, sediment, strata;
    float strength, valley_size, lakes, freedom, caprock, talus, variety, drowning;
    int layers;
    Table example, example_valleys;
  } erosion;
  struct {
    float amount, width, winding, lakes;
  } rivers;
  struct {
    std::string bounds, filter;
    float filter_radius, normal_strength;
  } finish;
  struct {
    std::string beyond, source, join;
    bool join_detail;
    float land, drift;
    double range_size, tile_size, guide_scale;
  } world;
  struct {
    double temperature, rain, wind;
  } climate;
  struct {
    std::string palette, quality;
    Table colours, bands, slope_colours;
    double snow_line, tree_line, haze, fog, cloud_cover, cloud_height, wave_length, wave_speed;
    float forest, fields, rock_slope, time, exposure, wave_height;
    bool contours, scale_bar, textures, shadows, occlusion, sky, clouds, water, rivers, trees, tone_mapping,
        antialiasing;
  } view;
  struct {
    Table rules;
    std::string red, green, blue, alpha;
  } masks;
};

/// Points to one of them.
using ValueSlot = std::variant<double*, float*, int*, std::uint32_t*, bool*, std::string*, Table*>;

}  // namespace upland
