#pragma once

#include <array>
#include <string_view>

#include "project/recipe_values.hpp"

namespace upland {

/// Octave::troughs for a valley with no notch at all.
constexpr float kFullTrough = 1.5F;

/// What the processes make on a rung of one spacing. These are measured in surveys, by fit_octaves(). Depths and
/// heights are multiples of the rung's relief_scale(), which the last three set.
struct Octave {
  float dissection = 0.6F;   // How far the land has gone towards the slopes that its streams would give it.
  float valleys = 1.0F;      // The square root of a full-grown valley's depth.
  float catchment = 4.0F;    // The samples that must drain to a valley's head, as a power of two.
  float wander = 1.0F;       // How far valleys stray from the straight way down, and so how much they branch.
  float gorges = 0.6F;       // How far large rivers cut down again.
  float troughs = 0.75F;     // From a V at 0 to a U.
  float crests = 0.4F;       // Above 0 they are sharpened, and below it soil rounds them.
  float floors = 0.3F;       // The width of the fill in gentle valleys.
  float knolls = 0.5F;       // How uneven the rock is.
  float strike = 0.5F;       // From round knolls at 0 to long ribs at 1.
  float benches = 0.1F;      // How far beds stand out along the contours.
  float patchiness = 1.0F;   // How much the relief changes from ridge to ridge, in doublings.
  float slope_power = 0.8F;  // The relief grows as this power of the slope.
  float exposure = 0.0F;     // How much more of it spurs have than hollows, in doublings.
};

/// One member of Octave, and the values that it may take.
struct OctaveField {
  std::string_view name;
  float Octave::*member;
  float least, most;
};

constexpr auto kOctaveFields = std::to_array<OctaveField>({
    {"dissection", &Octave::dissection, 0.0F, 1.0F},
    {"valleys", &Octave::valleys, 0.0F, 3.0F},
    {"catchment", &Octave::catchment, 3.0F, 6.0F},
    {"wander", &Octave::wander, 0.25F, 2.25F},
    {"gorges", &Octave::gorges, 0.0F, 1.5F},
    {"troughs", &Octave::troughs, 0.0F, kFullTrough},
    {"crests", &Octave::crests, -1.5F, 1.0F},
    {"floors", &Octave::floors, 0.0F, 1.5F},
    {"knolls", &Octave::knolls, 0.0F, 2.0F},
    {"strike", &Octave::strike, 0.0F, 1.0F},
    {"benches", &Octave::benches, 0.0F, 0.75F},
    {"patchiness", &Octave::patchiness, 0.25F, 2.25F},
    {"slope_power", &Octave::slope_power, 0.25F, 1.75F},
    {"exposure", &Octave::exposure, -0.75F, 0.75F},
});

constexpr int kOctaveCount = 11;
/// For samples 1 m apart, 2 m apart and so on, to 1024 m.
using Octaves = std::array<Octave, kOctaveCount>;

inline float octave_spacing(int index) { return static_cast<float>(1 << index); }

Octave mix(const Octave& from, const Octave& to, float share);

/// Between the two nearest. Past either end, the land is the same at every scale.
Octave octave_at(const Octaves& octaves, float spacing);

/// A row of erosion.example: a spacing, and the members of its octave.
using ExampleRow = std::array<double, 1 + kOctaveFields.size()>;
Row octave_row(int index, const Octave& octave);

/// `octaves`, with those that the rows give in place of their own. The next on either side goes half way.
Octaves with_rows(Octaves octaves, const Table& rows);

}  // namespace upland
