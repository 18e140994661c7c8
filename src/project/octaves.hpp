#pragma once

#include <array>
#include <cmath>
#include <string_view>

#include "project/parameters.hpp"

namespace upland {

/// Octave::troughs for a valley with no notch at all.
constexpr float kFullTrough = 1.5F;

/// What the processes make on a rung of one spacing. These are measured in surveys, by fit_example(). Depths and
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
  float benches = 0.03F;     // How far beds stand out along the contours.
  float patchiness = 1.0F;   // How much the relief changes from ridge to ridge, in doublings.
  float slope_power = 0.8F;  // The relief grows as this power of the slope.
  float exposure = 0.0F;     // How much more of it spurs have than hollows, in doublings.
};

/// One number that is measured, and the values that it may take.
template <class Numbers>
struct Measured {
  std::string_view name;
  float Numbers::*member;
  float least, most;
};

constexpr auto kOctaveFields = std::to_array<Measured<Octave>>({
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
    {"exposure", &Octave::exposure, -0.75F, 1.5F},
});

/// The valleys that a walker would name: glens, combes and dales, a kilometre or two apart. They are carved once, and
/// measured by fit_example(). Lengths are multiples of a unit, which is kMainValleyUnit on a large map.
struct MainValleys {
  float depth = 0.0F;      // The most that one is sunk by.
  float catchment = 5.0F;  // The area that must drain to a head, as a power of two.
  float grade = -3.0F;     // The slope of the bed there, likewise.
  float walls = 0.7F;      // Their slope.
  float troughs = 0.6F;    // Half the width of the round floor at a head. 0 makes a V.
  float rims = 1.5F;       // The height over which a wall rolls over into the upland.
  float contrast = 0.0F;   // How much deeper the valleys that the land had already become, as a share.
  float meander = 3.0F;    // How far they swing from side to side.
};

constexpr auto kMainValleyFields = std::to_array<Measured<MainValleys>>({
    {"depth", &MainValleys::depth, 0.0F, 3.5F},
    {"catchment", &MainValleys::catchment, 3.5F, 6.5F},
    {"grade", &MainValleys::grade, -5.5F, -1.5F},
    {"walls", &MainValleys::walls, 0.25F, 1.25F},
    {"troughs", &MainValleys::troughs, 0.0F, 2.0F},
    {"rims", &MainValleys::rims, 0.0F, 3.0F},
    {"contrast", &MainValleys::contrast, 0.0F, 3.0F},
    {"meander", &MainValleys::meander, 0.0F, 6.0F},
});

constexpr const auto& fields_of(const Octave&) { return kOctaveFields; }
constexpr const auto& fields_of(const MainValleys&) { return kMainValleyFields; }

template <class Numbers>
Numbers mix_fields(Numbers from, const Numbers& to, float share) {
  for (const auto& field : fields_of(from)) from.*field.member += share * (to.*field.member - from.*field.member);
  return from;
}

/// The members of `numbers`, to two places, after whatever `row` holds.
template <class Numbers>
Row to_row(const Numbers& numbers, Row row = {}) {
  for (const auto& field : fields_of(numbers)) row.emplace_back(std::round(100.0 * numbers.*field.member) / 100.0);
  return row;
}

/// From the last cells of `row`.
template <class Numbers>
Numbers from_row(const Row& row) {
  Numbers numbers;
  int column = static_cast<int>(row.size() - fields_of(numbers).size());
  for (const auto& field : fields_of(numbers)) numbers.*field.member = cell_number(row, column++);
  return numbers;
}

constexpr int kMainValleyOctave = 7;
constexpr float kMainValleyUnit = 1 << kMainValleyOctave;

constexpr int kOctaveCount = 11;
/// For samples 1 m apart, 2 m apart and so on, to 1024 m.
using Octaves = std::array<Octave, kOctaveCount>;

inline float octave_spacing(int index) { return static_cast<float>(1 << index); }

/// Between the two nearest. Past either end, the land is the same at every scale.
Octave octave_at(const Octaves& octaves, float spacing);

/// A row of erosion.example: a spacing, and the members of its octave.
using ExampleRow = std::array<double, 1 + kOctaveFields.size()>;
inline Row octave_row(int index, const Octave& octave) { return to_row(octave, {1.0 * octave_spacing(index)}); }

/// `octaves`, with those that the rows give in place of their own. The next on either side goes half way.
Octaves with_rows(Octaves octaves, const Table& rows);

}  // namespace upland
