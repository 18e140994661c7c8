#include "kernels/least_squares.hpp"

#include <algorithm>
#include <cmath>

#include "core/maths.hpp"

namespace upland {
namespace {

/// The residual at which the cost turns from a parabola to a line.
constexpr float kKnee = 2.0F;
/// Derivatives are taken over this long a step, which the model's noise cannot swamp.
constexpr float kProbe = 0.15F;
/// The share of the last round's derivatives that is kept, for the same reason.
constexpr float kMemory = 0.4F;
constexpr auto kTrustRadii = {0.3F, 0.12F, 0.05F};
constexpr int kSweeps = 60;

/// For each unknown, how each residual changes with it.
using Jacobian = std::vector<Residuals>;

/// The best point within `radius` of `from` if the model were linear, by reweighted coordinate descent.
Unknowns linear_step(const Jacobian& jacobian, const Unknowns& from, Residuals residuals, float radius) {
  Unknowns to = from;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t k = 0; k < to.size(); ++k) {
      float gradient = 0.0F;
      float curvature = 1e-9F;
      for (std::size_t i = 0; i < residuals.size(); ++i) {
        const float weight = 1.0F / length(kKnee, residuals[i]);
        gradient += weight * residuals[i] * jacobian[k][i];
        curvature += weight * square(jacobian[k][i]);
      }
      const float moved =
          std::clamp(to[k] - gradient / curvature, std::max(from[k] - radius, 0.0F), std::min(from[k] + radius, 1.0F));
      for (std::size_t i = 0; i < residuals.size(); ++i) residuals[i] += (moved - to[k]) * jacobian[k][i];
      to[k] = moved;
    }
  }
  return to;
}

}  // namespace

float robust_cost(const Residuals& residuals) {
  float cost = 0.0F;
  for (const float residual : residuals) cost += length(kKnee, residual) - kKnee;
  return cost;
}

Unknowns least_squares(const std::function<Residuals(const Unknowns&)>& model, Unknowns start, int rounds) {
  Unknowns best = std::move(start);
  Residuals at_best = model(best);
  Jacobian jacobian(best.size(), Residuals(at_best.size()));
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t k = 0; k < best.size(); ++k) {
      // Rounds probe to either side in turn, where there is room.
      float step = (best[k] > 0.5F) == (round % 2 == 0) ? -kProbe : kProbe;
      if (best[k] + step < 0.0F || best[k] + step > 1.0F) step = -step;
      Unknowns probe = best;
      probe[k] += step;
      const Residuals found = model(probe);
      for (std::size_t i = 0; i < found.size(); ++i)
        jacobian[k][i] = mix((found[i] - at_best[i]) / step, jacobian[k][i], round == 0 ? 0.0F : kMemory);
    }
    for (const float radius : kTrustRadii) {
      Unknowns next = linear_step(jacobian, best, at_best, radius);
      if (Residuals found = model(next); robust_cost(found) < robust_cost(at_best)) {
        best = std::move(next);
        at_best = std::move(found);
      }
    }
  }
  return best;
}

}  // namespace upland
