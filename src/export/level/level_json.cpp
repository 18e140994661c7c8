#include "assets/daylight.hpp"
#include "cover/rules.hpp"
#include "export/level/level_files.hpp"
#include "formats/json.hpp"

namespace upland {
namespace {

/// Adding zero turns -0 into 0.
double rounded(double value) { return std::round(value * 1e4) / 1e4 + 0.0; }

void add_to(Json& list, glm::vec3 vector) {
  for (int i = 0; i < 3; ++i) list.push_back(rounded(vector[i]));
}

Json triple(glm::vec3 vector) {
  Json list = Json::array();
  add_to(list, vector);
  return list;
}

/// One flat list, as Unity's reader takes no lists of lists.
Json points_of(const auto& line, const auto& place) {
  Json list = Json::array();
  for (const auto& point : line) add_to(list, place(point));
  return list;
}

Json look_of(const Recipe& recipe, glm::dvec2 centre) {
  constexpr double kGrainPeriod = 4096.0;
  const auto wrapped = [centre](double period) {
    return glm::vec3(std::fmod(centre.x, period), 0.0, std::fmod(centre.y, period));
  };
  const Daylight light(recipe);
  const GroundGrain grain(recipe);
  const Clouds clouds(recipe);
  return {{"sun", triple(light.sun)},
          {"sunlight", triple(light.sunlight)},
          {"zenith", triple(light.zenith)},
          {"horizon", triple(light.horizon)},
          {"glow", triple(light.glow)},
          {"exposure", rounded(light.exposure)},
          {"haze", recipe->view.haze / view_distance_of(recipe)},
          {"clouds", triple({clouds.cover, clouds.base, clouds.pattern})},
          {"cloud_shift", triple(wrapped(clouds.pattern))},
          {"grain_shift", triple(wrapped(kGrainPeriod))},
          {"bedding", rounded(grain.bedding)},
          {"drift", rounded(grain.drift)},
          {"tropical", rounded(CoverRules(recipe).far.tropical)},
          {"murk", rounded(std::clamp(900.0F * recipe.dry_range().inverse_span(), 0.45F, 3.0F))}};
}

void add_tables(Json& json, const Recipe& recipe) {
  const MaterialColours colours(recipe);
  for (std::size_t i = 0; i < kMaterialNames.size(); ++i) {
    json["materials"].push_back(
        {{"name", kMaterialNames[i]}, {"colour", triple(colours.all[i])}, {"metres", rounded(colours.all[i].w)}});
  }
  for (std::size_t i = 0; i < kPropNames.size(); ++i) {
    const glm::vec4 outline = prop_outline(static_cast<Prop>(i));
    json["kinds"].push_back({{"name", kPropNames[i]},
                             {"half_width", rounded(outline.x)},
                             {"solid_radius", rounded(outline.z)},
                             {"is_stone", outline.w > 0.0F}});
  }
}

void add_features(Json& json, const Level& level) {
  for (const char* list : {"sites", "roads", "bridges", "rivers"}) json[list] = Json::array();
  for (const Marker& site : site_markers(level))
    json["sites"].push_back({{"name", site.name}, {"place", triple(site.place)}});
  for (const BuiltFeature& road : level.built) {
    if (road.is_site()) continue;
    json["roads"].push_back(
        {{"name", title_of(road)},
         {"width", road.layer->number("width")},
         {"points", points_of(road.lines[0], [&](glm::dvec3 at) { return level.local(at, at.z); })}});
  }
  for (const Bridge& bridge : level.bridges) {
    const auto place = [&](const DeckPoint& point) { return level.local(point.at, point.height); };
    json["bridges"].push_back({{"width", rounded(bridge.width)}, {"points", points_of(bridge.deck, place)}});
  }
  for (const RiverFeature& river : level.rivers) {
    const auto place = [&](const Station& station) { return level.local(station.at, station.level); };
    json["rivers"].push_back({{"name", title_of(river)}, {"points", points_of(river.line, place)}});
  }
}

}  // namespace

Bytes write_level_json(const Level& level) {
  const Scene& scene = level.scene;
  const Start start = find_start(level);
  Json json = {{"name", scene.project.name},
               {"columns", scene.window.size.width},
               {"rows", scene.window.size.height},
               {"cell", scene.window.spacing},
               {"centre", {level.centre.x + 0.0, level.centre.y + 0.0}},
               {"low", scene.range.low},
               {"high", scene.range.high},
               {"sea_level", scene.project.recipe.sea_level()},
               {"start", {{"place", triple(start.place)}, {"bearing", rounded(start.bearing)}}},
               {"look", look_of(scene.project.recipe, level.centre)}};
  add_tables(json, scene.project.recipe);
  add_features(json, level);
  json["blocks"] = {{"metres", kPropBlockMetres},
                    {"columns", level.blocks.width},
                    {"rows", level.blocks.height},
                    {"starts", level.block_starts}};
  // A member to a line.
  std::string text;
  for (const auto& [key, value] : json.items())
    text.append(text.empty() ? "{\n\"" : ",\n\"")
        .append(key)
        .append("\": ")
        .append(value.dump(-1, ' ', false, Json::error_handler_t::replace));
  return to_bytes(text + "\n}\n");
}

}  // namespace upland
