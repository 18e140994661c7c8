#include "cover/plain_colours.hpp"
#include "cover/rules.hpp"
#include "render/frame.hpp"

namespace upland {

void set_ground_look(gl::Program& program, const Recipe& recipe) {
  const PlainColours plain(recipe);
  program.set("u_style", static_cast<int>(plain.style))
      .set("u_bands", plain.bands)
      .set("u_slopes", plain.slopes)
      .set("u_counts", glm::ivec2(plain.bands.size(), plain.slopes.size()));
  const FarLook look = CoverRules(recipe).far;
  program.set("u_tropical", look.tropical)
      .set("u_mirror_low", look.low)
      .set("u_mirror_rock", look.rock)
      .set("u_mirror_lines", glm::vec2(look.tree_line, look.snow_line));
  const GroundGrain grain(recipe);
  program.set("u_bedding", recipe->view.textures ? grain.bedding : 0.0F)
      .set("u_drift", grain.drift)
      .set("u_textures", recipe->view.textures ? 1 : 0)
      .set("u_rivers", recipe->view.rivers ? 1 : 0);
}

}  // namespace upland
