#pragma once

#include <functional>
#include <map>

#include "land/patch.hpp"
#include "project/works.hpp"

namespace upland {

/// Fits the rivers and lakes near one layer to it. Nothing changes beyond that layer's own surroundings.
class Diversion {
 public:
  /// `near` holds the waters that come within `bounds`, with the works so far.
  Diversion(const WaterSet& near, const Bounds& bounds);

  [[nodiscard]] const std::vector<Lake>& lakes() const { return lakes_; }

  /// Rivers go round the outline, at least `gap` from it.
  void avoid(const Path& outline, double gap);
  /// Rivers run through the lake at its level, or go round it if they are far lower.
  void flood(const Lake& lake);
  /// Rivers that come to the new one join it. It ends on one of them, if its `into` says so.
  void capture(River drawn, double corridor);

  /// Joins up what has come apart, and puts the changes into the works.
  void commit(Works& works);

 private:
  struct Bead {
    RiverPoint point;
    bool is_new = false;  // Its bed has yet to be dug.
  };
  using Beads = std::vector<Bead>;
  /// A river as a plain line, with its meanders written out, so that any part of it can be moved.
  struct Strand {
    River river;
    Beads beads;
    bool is_changed = false;
    Bounds course = {};  // Of its beads, once they are final.
  };

  static Beads& beads_of(Strand& strand);
  /// The strand and the place of that river's nearest bead. The strand is null if the river is not here.
  std::pair<const Strand*, glm::dvec2> nearest_on(std::uint64_t river, glm::dvec2 place);
  /// The rivers that carry a drawn one's water on, each with the place from which it does. One that it meets at the
  /// very mouth carries none, so `drawn` is made to run into the next.
  std::map<std::uint64_t, glm::dvec2> way_on(River& drawn);
  void go_round(Strand& strand, const Path& outline, double clearance);
  void split(std::size_t index, std::size_t last, std::size_t resumes, Ending ending, std::uint64_t into, bool tapers);
  void rejoin(Strand& strand);
  void take_from_lakes(const Bounds& near, const std::function<float(glm::dvec2, const Lake&)>& room);

  Bounds bounds_;
  std::vector<Strand> strands_;  // The largest first.
  std::vector<Lake> lakes_;
  std::vector<bool> is_lake_changed_;
  std::vector<std::uint64_t> changed_;
  Path ring_;  // What rivers have been sent round.
};

}  // namespace upland
