#include "land/processes.hpp"

#include "core/hash.hpp"

namespace upland {
namespace {

/// Each square of this many samples a side has one block at most.
constexpr int kPitch = 6;
/// No block reaches farther from its middle, in samples.
constexpr int kBlockReach = 7;

/// Lengths count samples, and heights are metres.
struct Block {
  int x, y;
  float radius;
  float rise_east, rise_south;  // Of the hillside.
  std::uint32_t hash;
};

void set_block(Heightfield& rock, const Block& block, float ground, float cell) {
  constexpr int kFaces = 5;
  const auto random = [&](std::uint32_t use) { return to_signed(derive_seed(block.hash, use)); };
  const float rise = length(block.rise_east, block.rise_south) + 1e-9F;
  const float up_east = block.rise_east / rise;
  const float up_south = block.rise_south / rise;
  const float top = ground + cell * block.radius * (0.3F + 0.12F * random(10));
  const float lean = mix(0.45F, 0.8F, smoothstep(0.5F, 1.2F, rise / cell));
  const float tilt_east = lean * block.rise_east + 0.15F * cell * random(11);
  const float tilt_south = lean * block.rise_south + 0.15F * cell * random(12);
  // Each face looks its own way. The block is longest along the contour.
  std::array<std::array<float, 2>, kFaces> faces{};
  for (int i = 0; i < kFaces; ++i) {
    const float angle = 2.0F * kPi * (static_cast<float>(i) + 0.3F * random(20 + i) + 0.5F * random(13)) / kFaces;
    const float up = 1.3F * std::cos(angle);
    const float along = 0.8F * std::sin(angle);
    faces[i] = {up * up_east - along * up_south, up * up_south + along * up_east};
  }
  for (int south = -kBlockReach; south <= kBlockReach; ++south) {
    for (int east = -kBlockReach; east <= kBlockReach; ++east) {
      if (!rock.size().contains(block.x + east, block.y + south)) continue;
      const auto x = static_cast<float>(east);
      const auto y = static_cast<float>(south);
      float out = 0.0F;
      for (const auto& face : faces) out = std::max(out, face[0] * x + face[1] * y - 0.6F * block.radius);
      float& height = rock(block.x + east, block.y + south);
      height =
          std::max(height, top + tilt_east * x + tilt_south * y - (0.7F * cell + rise) * out * (1.0F + 0.1F * out));
    }
  }
}

}  // namespace

void raise_outcrops(Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country) {
  const float cell = rung.cell();
  const float amount = country.style.outcrops * smoothstep(3.0F, 0.6F, cell);
  if (amount <= 0.0F || cell < 0.2F) return;
  const Window& window = rung.window;
  const Heightfield clusters = broad_noise(derive_seed(country.seed, 52), window, 70.0, 3);
  const Heightfield before = rung.rock;
  const std::uint32_t seed = rung_seed(country, window, Use::kBlocks);
  for (auto row = floor_divide(window.top, kPitch); row * kPitch < window.top + window.size.height; ++row) {
    for (auto column = floor_divide(window.left, kPitch); column * kPitch < window.left + window.size.width; ++column) {
      const std::uint32_t hash = hash_point(seed, column, row);
      const auto random = [hash](std::uint32_t use) { return to_unit(derive_seed(hash, use)); };
      const int x = static_cast<int>(column * kPitch - window.left) + static_cast<int>(random(0) * kPitch);
      const int y = static_cast<int>(row * kPitch - window.top) + static_cast<int>(random(1) * kPitch);
      if (!window.size.contains(x, y) || rung.fill(x, y) > before(x, y)) continue;
      const auto at = [&](int east, int south) { return before.clamped(x + east, y + south); };
      // Spurs wear thin, and hollows gather soil.
      const float bulge = (4.0F * at(0, 0) - at(4, 0) - at(-4, 0) - at(0, 4) - at(0, -4)) / (4.0F * cell);
      const float bare = clusters(x, y) + 0.5F * (ground.hardness(x, y) - 0.5F) +
                         0.5F * (std::min(slope(x, y), 0.8F) - 0.5F) + 0.5F * bulge;
      const float chance =
          amount * smoothstep(0.05F, 0.2F, slope(x, y)) * (0.01F + 2.0F * smoothstep(0.1F, 0.6F, bare));
      if (random(2) >= chance) continue;
      set_block(
          rung.rock,
          {x, y, 1.6F + 2.2F * square(random(3)), 0.25F * (at(2, 0) - at(-2, 0)), 0.25F * (at(0, 2) - at(0, -2)), hash},
          before(x, y), cell);
    }
  }
}

}  // namespace upland
