#pragma once

#include <functional>
#include <vector>

/// Fits a few bounded numbers to a model that is costly and a little noisy, by Gauss-Newton steps in a trust region.
namespace upland {

/// Each from 0 to 1.
using Unknowns = std::vector<float>;
/// Each is counted in its own tolerance.
using Residuals = std::vector<float>;

/// Grows as the square of a small residual, but only in proportion to a large one, so that what the model cannot match
/// does not spoil the rest (Charbonnier and others, "Two deterministic half-quadratic regularization algorithms for
/// computed imaging").
float robust_cost(const Residuals& residuals);

/// Lowers the robust_cost() of `model`, from `start`. A round runs the model once for each unknown, and three times
/// more. The result never costs more than the start.
Unknowns least_squares(const std::function<Residuals(const Unknowns&)>& model, Unknowns start, int rounds);

}  // namespace upland
