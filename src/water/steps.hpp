#pragma once

#include "water/network.hpp"

/// The steps by which make_waters() turns a watershed into rivers and lakes. Each has a file of its own.
namespace upland {

/// A smaller one is silted up.
constexpr std::size_t kLeastPondSamples = 6;

/// A catchment's drainage, sample by sample.
struct ValleyNet {
  const Catchment& catchment;
  const Hydrology& hydrology;
  const std::vector<int>& next;
  std::vector<int> order;  // The samples that drain to a mouth, each after its next.
  Heightfield slope;       // Of the ground around.
  Heightfield area;
  Heightfield sprung;  // The part of the area that comes from springs, which nothing may take away.
  Heightfield level;   // Of the water, in the valleys.
  Heightfield pools;   // The level of the lake in each basin that has one.
  ByteGrid is_valley;
  std::map<int, Mouth> mouths;

  [[nodiscard]] float cell() const { return static_cast<float>(catchment.window.spacing); }
  [[nodiscard]] glm::dvec2 place(int sample) const {
    const Window& window = catchment.window;
    return {window.x_of(sample), window.y_of(sample)};
  }
  /// From 0 to 1, by position.
  [[nodiscard]] float luck(int sample, std::uint32_t use) const;
  /// For each sample, the one that brings it the most water, or -1.
  [[nodiscard]] std::vector<int> main_donors() const;
  /// Makes a valley from the sample to its mouth, and sends `more` square metres of water down it.
  void open_valley(int sample, float more);
  /// Lowers each valley to what lies upstream of it, and by `fall` more for each sample.
  void cut_down(float fall);
};

// Where lakes lie: in basins that the ground has, and in ones that are dug along its valleys, as ice digs them.

struct LakeSite {
  std::vector<int> spine;  // From its outlet upstream. A basin has only its lowest sample.
  float radius = 0.0F;     // In cells, to either side of the spine.
  float level = NAN;       // Of a basin. Any other lake is as high as its outlet.
};

/// Opens the valley that leads out of each.
std::vector<LakeSite> choose_lakes(ValleyNet& net);

/// The samples of a basin that lie under its level.
std::vector<int> basin_samples(const ValleyNet& net, const LakeSite& site);

/// Draws the lakes' shores, and levels the valleys that run through them.
std::vector<Lake> fill_lakes(ValleyNet& net, const std::vector<LakeSite>& sites);

/// Draws each valley from its head to where it joins a larger one, or to its mouth. A river comes after the one that it
/// joins. It ends on that river's channel, and at its level.
std::vector<River> draw_stems(const ValleyNet& net, const std::vector<Lake>& lakes);

/// Draws each inner point towards its neighbours, as far as share(index) says.
template <class Share>
void smooth_line(std::vector<RiverPoint>& points, int passes, const Share& share) {
  for (int pass = 0; pass < passes; ++pass) {
    glm::dvec2 before = place_of(points.front());
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
      const glm::dvec2 own = place_of(points[i]);
      const glm::dvec2 moved = own + (0.5 * (before + place_of(points[i + 1])) - own) * (0.5 * share(i));
      points[i].x = moved.x;
      points[i].y = moved.y;
      before = own;
    }
  }
}

bool is_in_lake(const std::vector<Lake>& lakes, glm::dvec2 at);

/// From a river's places, levels and areas, works out all the rest: its width, flood plain, meanders and falls, and its
/// estuary or delta. Its oxbows, and the other arms of a delta, go into `extras`. Its ends stay where they are, but
/// that a delta grows out to sea.
void give_forms(River& river, const ValleyNet& net, const std::vector<Lake>& lakes, std::vector<River>& extras);

}  // namespace upland
