#include "project/octaves.hpp"

#include <algorithm>
#include <cmath>

#include "core/maths.hpp"

namespace upland {
namespace {

float octave_index(float spacing) { return std::clamp(std::log2(spacing), 0.0F, kOctaveCount - 1.0F); }

}  // namespace

Octave octave_at(const Octaves& octaves, float spacing) {
  const float index = octave_index(spacing);
  const std::size_t finer = std::min(static_cast<std::size_t>(index), octaves.size() - 2);
  return mix_fields(octaves[finer], octaves[finer + 1], index - static_cast<float>(finer));
}

Octaves with_rows(Octaves octaves, const Table& rows) {
  int finest = kOctaveCount;
  int coarsest = 0;
  for (const Row& row : rows) {
    const int index = round_to_int(octave_index(cell_number(row, 0)));
    octaves[index] = from_row<Octave>(row);
    finest = std::min(finest, index);
    coarsest = std::max(coarsest, index);
  }
  for (const auto& [given, next] : {std::pair{finest, finest - 1}, {coarsest, coarsest + 1}}) {
    if (!rows.empty() && next >= 0 && next < kOctaveCount)
      octaves[next] = mix_fields(octaves[next], octaves[given], 0.5F);
  }
  return octaves;
}

}  // namespace upland
