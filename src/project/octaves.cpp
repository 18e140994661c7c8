#include "project/octaves.hpp"

#include <algorithm>
#include <cmath>

#include "core/maths.hpp"
#include "project/parameters.hpp"

namespace upland {
namespace {

float octave_index(float spacing) { return std::clamp(std::log2(spacing), 0.0F, kOctaveCount - 1.0F); }

}  // namespace

Octave mix(const Octave& from, const Octave& to, float share) {
  Octave between;
  for (const OctaveField& field : kOctaveFields)
    between.*field.member = mix(from.*field.member, to.*field.member, share);
  return between;
}

Octave octave_at(const Octaves& octaves, float spacing) {
  const float index = octave_index(spacing);
  const std::size_t finer = std::min(static_cast<std::size_t>(index), octaves.size() - 2);
  return mix(octaves[finer], octaves[finer + 1], index - static_cast<float>(finer));
}

Row octave_row(int index, const Octave& octave) {
  Row row = {1.0 * octave_spacing(index)};
  for (const OctaveField& field : kOctaveFields) row.emplace_back(std::round(100.0 * octave.*field.member) / 100.0);
  return row;
}

Octaves with_rows(Octaves octaves, const Table& rows) {
  int finest = kOctaveCount;
  int coarsest = 0;
  for (const Row& row : rows) {
    const int index = round_to_int(octave_index(cell_number(row, 0)));
    Octave& octave = octaves[index];
    for (int i = 0; i < kOctaveFields.size(); ++i) octave.*kOctaveFields[i].member = cell_number(row, i + 1);
    finest = std::min(finest, index);
    coarsest = std::max(coarsest, index);
  }
  for (const auto& [given, next] : {std::pair{finest, finest - 1}, {coarsest, coarsest + 1}}) {
    if (!rows.empty() && next >= 0 && next < kOctaveCount) octaves[next] = mix(octaves[next], octaves[given], 0.5F);
  }
  return octaves;
}

}  // namespace upland
