// The leaves that the props' meshes are hung with.
#include "assets/prop_shapes.hpp"
#include "core/hash.hpp"

namespace upland {

Heightfield draw_sprays() {
  constexpr int kSide = kTextureSide / 2;
  Heightfield picture({kTextureSide, kTextureSide});
  std::uint32_t count = 0;
  const auto random = [&] { return to_unit(scramble(++count)); };
  const auto way = [](float angle) { return glm::vec2(std::cos(angle), std::sin(angle)); };
  // Pointed at both ends. Lengths are shares of a quarter's side.
  const auto leaf = [&](Spray spray, glm::vec2 from, glm::vec2 along, float width, float brightness) {
    const glm::ivec2 corner = kSide * glm::ivec2(static_cast<int>(spray) % 2, static_cast<int>(spray) / 2);
    const glm::ivec2 low = glm::max(glm::ivec2((glm::min(from, from + along) - width) * (1.0F * kSide)), 2);
    const glm::ivec2 high = glm::min(glm::ivec2((glm::max(from, from + along) + width) * (1.0F * kSide)), kSide - 3);
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        const glm::vec2 offset = glm::vec2(x, y) / (1.0F * kSide) - from;
        const float on = glm::dot(offset, along) / glm::dot(along, along);
        const float aside = (offset.x * along.y - offset.y * along.x) / glm::length(along);
        if (std::abs(aside) < 4.0F * width * on * (1.0F - on))
          picture(corner.x + x, corner.y + y) = brightness * (aside > 0.0F ? 1.0F : 0.85F);
      }
    }
  };
  for (const auto& [spray, leaves, size] :
       {std::tuple{Spray::kLeaves, 250, 0.08F}, {Spray::kSmallLeaves, 500, 0.052F}}) {
    // They hang in bunches, and those in front catch more light.
    glm::vec2 bunch{};
    float sunny = 0.0F;
    for (int i = 0; i < leaves; ++i) {
      if (i % 20 == 0) {
        bunch = 0.5F + 0.38F * std::sqrt(random()) * way(kGoldenAngle * static_cast<float>(i) / 20.0F);
        sunny = random();
      }
      const float light = 0.2F + 0.4F * sunny + 0.4F * random();
      const glm::vec2 from = bunch + 0.06F * random() * way(6.3F * random());
      leaf(spray, from, size * way(6.3F * random()), 0.27F * size, light);
    }
  }
  for (int i = 0; i < 70; ++i) {
    const float on = static_cast<float>(i) / 70.0F;
    const float side = i % 2 == 0 ? 1.0F : -1.0F;
    leaf(Spray::kFrond, {0.03F + 0.85F * on, 0.5F}, (0.2F + 1.15F * on * (1.0F - on)) * way(side * (1.35F - 0.6F * on)),
         0.008F, 0.5F + 0.5F * random());
    if (i % 5 > 1) continue;
    const glm::vec2 root(0.03F + 0.86F * on, 0.5F);
    const float angle = side * (0.95F - 0.45F * on + 0.2F * random());
    const float reach = (0.12F + 0.42F * (1.0F - on) * saturate(0.4F + 4.0F * on)) * (0.75F + 0.25F * random());
    for (int twig = 0; twig < 26; ++twig) {
      const float out = static_cast<float>(twig) / 26.0F;
      leaf(Spray::kNeedles, root + out * reach * way(angle), 0.065F * way(angle + (twig % 2 == 0 ? 0.6F : -0.6F)),
           0.009F, 0.5F + 0.3F * out + 0.2F * random());
    }
  }
  for (const Spray spray : {Spray::kNeedles, Spray::kFrond}) leaf(spray, {-0.3F, 0.5F}, {1.25F, 0.0F}, 0.018F, 0.6F);
  return picture;
}

}  // namespace upland
