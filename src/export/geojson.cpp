#include "export/parts.hpp"
#include "formats/georeference.hpp"
#include "import/recipe_file.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

/// Adding zero turns -0 into 0.
double centimetres(double metres) { return std::round(metres * 100.0) / 100.0 + 0.0; }

/// Turns metres east and south, and a height, into a GeoJSON position.
using Placer = std::function<Json(glm::dvec2, float)>;

Json feature(const std::string& id, const std::string& name, Json properties, const char* shape, Json coordinates) {
  if (!name.empty()) properties["name"] = name;
  return {{"type", "Feature"},
          {"id", id},
          {"properties", std::move(properties)},
          {"geometry", {{"type", shape}, {"coordinates", std::move(coordinates)}}}};
}

Json river_feature(const RiverFeature& river, const Placer& position) {
  Json line = Json::array();
  Json widths = Json::array();
  Json depths = Json::array();
  for (const Station& station : river.line) {
    line.push_back(position(station.at, station.level));
    widths.push_back(centimetres(station.width));
    depths.push_back(centimetres(river_depth(station.width, river.depth)));
  }
  return feature(river.id, river.name,
                 {{"kind", "river"}, {"id", river.id}, {"into", river.into}, {"width", widths}, {"depth", depths}},
                 "LineString", std::move(line));
}

Json lake_feature(const LakeFeature& lake, const Placer& position) {
  Json rings = Json::array();
  for (const Ring& ring : lake.outline) {
    Json& points = rings.emplace_back(Json::array());
    for (std::size_t i = 0; i <= ring.size(); ++i) points.push_back(position(ring[i % ring.size()], lake.level));
  }
  return feature(lake.id, lake.name,
                 {{"kind", "lake"}, {"id", lake.id}, {"level", centimetres(lake.level)}, {"oxbow", lake.is_oxbow}},
                 "Polygon", std::move(rings));
}

Json built_feature(const BuiltFeature& built, const Placer& position) {
  const Layer& layer = *built.layer;
  Json lines = Json::array();
  for (const std::vector<glm::dvec3>& own : built.lines) {
    Json& line = lines.emplace_back(Json::array());
    for (const glm::dvec3 at : own) line.push_back(position(at, static_cast<float>(at.z)));
    if (layer.kind().is_outline()) line.push_back(Json(line[0]));
  }
  Json properties = {{"kind", layer.kind().name}, {"id", built.id}};
  for (const LayerField& field : layer.kind().fields) {
    if (!field.is_rare) properties[std::string(field.key)] = value_to_json(field, layer.get(field.key));
  }
  if (!layer.kind().is_outline()) return feature(built.id, layer.name(), properties, "LineString", std::move(lines[0]));
  if (const double height = built.lines[0][0].z; std::abs(height - layer.number("height")) > 0.01)
    properties["height"] = centimetres(height);
  return feature(built.id, layer.name(), properties, "Polygon", std::move(lines));
}

Json bridge_feature(const Bridge& bridge, std::size_t number, const Placer& position) {
  const std::string id = "bridge-" + std::to_string(number);
  const auto place = [&](const DeckPoint& point) { return position(point.at, point.height); };
  return feature(id, "", {{"kind", "bridge"}, {"id", id}, {"width", centimetres(bridge.width)}}, "LineString",
                 mapped(bridge.deck, place));
}

/// `members` are further ones of the collection, each with its comma.
Bytes write_features(const Scene& scene, const std::string& members, const Placer& position) {
  const WaterFeatures water = list_water(scene);
  // A feature at a time: as one tree, a large tile's would take many times the memory of its text.
  std::string text = R"({"type":"FeatureCollection",)" + members + R"("features":[)";
  const auto add = [&](const Json& json) { text += (text.back() == '[' ? "\n" : ",\n") + json.dump(); };
  for (const RiverFeature& river : water.rivers) add(river_feature(river, position));
  for (const LakeFeature& lake : water.lakes) add(lake_feature(lake, position));
  for (const BuiltFeature& own : list_built(scene)) add(built_feature(own, position));
  const std::vector<Bridge> bridges = list_bridges(scene);
  for (std::size_t i = 0; i < bridges.size(); ++i) add(bridge_feature(bridges[i], i + 1, position));
  return to_bytes(text + "\n]}\n");
}

}  // namespace

Bytes write_geojson(const Scene& scene) {
  return write_features(scene, "", [](glm::dvec2 at, float height) {
    return Json{centimetres(at.x), centimetres(-at.y), centimetres(height)};
  });
}

Bytes write_placed_geojson(const Scene& scene) {
  const Window& window = scene.window;
  const Georeference place = place_of(scene.project, window);
  std::string system = system_definition(place);
  if (system.empty())
    throw Error(
        "The base's projection has no code, and cannot be named in GeoJSON. Warp it to one that has, with gdalwarp.");
  if (system.starts_with("EPSG:")) system = "urn:ogc:def:crs:EPSG::" + system.substr(5);
  const Json crs = {{"type", "name"}, {"properties", {{"name", system}}}};
  const double steps = place.system.projection == Projection::kAngles ? 1e8 : 1e3;  // To a unit: about a millimetre.
  return write_features(scene, R"("crs":)" + crs.dump() + ",", [&](glm::dvec2 at, float height) {
    const glm::dvec2 pixel = (at - glm::dvec2(window.x(0), window.y(0))) / window.spacing + 0.5;
    const glm::dvec2 placed = glm::round(map_position(place, pixel) * steps) / steps;
    return Json{placed.x + 0.0, placed.y + 0.0, centimetres(height)};
  });
}

}  // namespace upland
