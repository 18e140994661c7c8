// Reference systems as well-known text: versions 1 and 2 of the OGC's, and Esri's.
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/georeference.hpp"

namespace upland {
namespace {

/// KEYWORD[item, item, …], where an item is a word, a number, a quoted name or another node.
struct WktNode {
  std::string word;
  std::string_view text;  // All of it.
  std::vector<WktNode> items;

  [[nodiscard]] std::string name() const { return items.empty() ? "" : items[0].word; }
  [[nodiscard]] double number(std::size_t item, double fallback) const {
    return item < items.size() ? parse_number(items[item].word).value_or(fallback) : fallback;
  }
  /// Whether its keyword is one of those listed, which have a space on each side.
  [[nodiscard]] bool is(std::string_view keywords) const {
    return !items.empty() && keywords.find(" " + word + " ") != std::string_view::npos;
  }
  /// Null if it has no such item.
  [[nodiscard]] const WktNode* child(std::string_view keywords) const {
    return find_where(items, [&](const WktNode& item) { return item.is(keywords); });
  }
  /// The first such node at any depth, itself included, or null.
  [[nodiscard]] const WktNode* find(std::string_view keywords) const {
    if (is(keywords)) return this;
    for (const WktNode& item : items) {
      if (const WktNode* found = item.find(keywords)) return found;
    }
    return nullptr;
  }
};

/// Takes one node off the front of `rest`.
WktNode take_node(std::string_view& rest, int depth = 0) {
  const std::string_view start = rest = trimmed(rest);
  const bool is_quoted = rest.starts_with('"');
  const std::size_t end = std::min(is_quoted ? rest.find('"', 1) : rest.find_first_of(",[]()"), rest.size());
  WktNode node{lower_case(trimmed(rest.substr(0, end).substr(is_quoted ? 1 : 0)))};
  rest = trimmed(rest.substr(std::min(end + (is_quoted ? 1 : 0), rest.size())));
  if ((rest.starts_with('[') || rest.starts_with('(')) && depth < limits::kMaxRecipeDepth) {
    do {
      rest.remove_prefix(1);
      node.items.push_back(take_node(rest, depth + 1));
    } while (rest.starts_with(',') || rest.starts_with('"'));  // A quote within a name is written twice.
    rest = trimmed(rest.substr(std::min<std::size_t>(1, rest.size())));
  }
  node.text = start.substr(0, start.size() - rest.size());
  return node;
}

/// Version 2 may give it in each axis instead.
double unit_of(const WktNode& node, double fallback) {
  constexpr std::string_view kUnits = " unit lengthunit angleunit ";
  const WktNode* axis = node.child(" axis ");
  const WktNode* unit = axis != nullptr && axis->child(kUnits) != nullptr ? axis->child(kUnits) : node.child(kUnits);
  return unit != nullptr && unit->number(1, 0.0) > 0.0 ? unit->number(1, 0.0) : fallback;
}

double height_unit_of(const WktNode& vertical) {
  const bool is_depth = any_of(vertical.items, [](const WktNode& item) {
    return (item.is(" axis ") && item.items.size() > 1 && item.items[1].word == "down") ||
           (item.is(" parameter ") && item.name() == "direction" && item.number(1, 1.0) < 0.0);
  });
  return (is_depth ? -1.0 : 1.0) * unit_of(vertical, 1.0);
}

constexpr std::string_view kGeographicWords = " geogcs geogcrs geodcrs basegeogcrs basegeodcrs ";

ReferenceSystem horizontal_system(const WktNode& node, bool is_projected) {
  ReferenceSystem system;
  if (const WktNode* ellipsoid = node.find(" spheroid ellipsoid ")) {
    system.radius = ellipsoid->number(1, system.radius) * unit_of(*ellipsoid, 1.0);
    system.flattening = ellipsoid->number(2, 0.0) > 1.0 ? 1.0 / ellipsoid->number(2, 0.0) : 0.0;
  }
  const WktNode* geographic = node.find(kGeographicWords);
  const double angle_unit = geographic != nullptr ? unit_of(*geographic, kDegree) : kDegree;
  system.unit = is_projected ? unit_of(node, 1.0) : angle_unit;
  const WktNode* method = node.find(" projection method ");
  system.projection = !is_projected ? Projection::kAngles : projection_named(method != nullptr ? method->name() : "");
  const WktNode* conversion = node.child(" conversion ");
  for (const WktNode& item : (conversion != nullptr ? *conversion : node).items) {
    if (item.is(" parameter "))
      set_parameter(system, item.name(), item.number(1, 0.0), unit_of(item, angle_unit), unit_of(item, system.unit));
  }
  return system;
}

}  // namespace

Georeference system_from_wkt(std::string_view text) {
  std::vector<WktNode> nodes = {take_node(text)};
  if (text.starts_with(',')) nodes.push_back(take_node(text = text.substr(1)));  // Esri's vertical system.
  const WktNode whole{.items = std::move(nodes)};
  const WktNode* projected = whole.find(" projcs projcrs ");
  const WktNode* horizontal = projected != nullptr ? projected : whole.find(kGeographicWords);
  const WktNode* vertical = whole.find(" vert_cs vertcs vertcrs ");
  Georeference place;
  if (const WktNode* local = whole.find(" local_cs engcrs ")) place.system.unit = unit_of(*local, 1.0);
  if (horizontal != nullptr) {
    const WktNode* authority = horizontal->child(" authority id ");
    const double code = authority != nullptr && authority->name() == "epsg" ? authority->number(1, 0.0) : 0.0;
    if (code > 0.0 && code < kUserDefined) {
      place = epsg_system(static_cast<int>(code), projected == nullptr);
    } else {
      // GDAL and ArcGIS both take a system that is spelt out in this way.
      place.text = std::string(kWktCitation) + one_line(horizontal->text, 30000) + "|";
      place.keys = {{kModelTypeKey, 0, 1, kUserDefined},
                    {kProjectedCitationKey, kGeoTextTag, static_cast<std::uint16_t>(place.text.size()), 0}};
    }
    if (place.system.projection == Projection::kNone)
      place.system = horizontal_system(*horizontal, projected != nullptr);
  }
  if (vertical != nullptr) place.system.height_unit = height_unit_of(*vertical);
  return place;
}

}  // namespace upland
