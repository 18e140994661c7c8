#include <catch_amalgamated.hpp>

#include <deque>

#include "scene/pacer.hpp"

namespace upland {
namespace {

/// A display that ticks, and a GPU that works through frames in turn and is late to say so.
struct Machine {
  std::array<double, 4> costs;  // Of a frame at each level.
  double beat = 1.0 / 60.0;
  int ticks_to_tell = 0;
  Pacer pacer;
  Pacer::Level highest = Pacer::Level::kLeast;
  double now = 0.0;
  std::deque<double> done_at;

  /// A view that moves at every `period`th tick.
  Pacer::Level run(double seconds, int period = 1) {
    for (int tick = 0, ticks = static_cast<int>(seconds / beat); tick < ticks; ++tick) {
      now += beat;
      int finished = 0;
      for (; !done_at.empty() && done_at.front() + ticks_to_tell * beat <= now; ++finished) done_at.pop_front();
      pacer.tick(now, finished);
      if (!pacer.may_draw() || (tick % period != 0 && !pacer.is_climbing())) continue;
      done_at.push_back(std::max(now, done_at.empty() ? 0.0 : done_at.back()) + costs[static_cast<int>(pacer.level())]);
      pacer.drew(now, true);
      highest = std::max(highest, pacer.level());
    }
    return pacer.level();
  }
};

constexpr std::array<double, 4> kQuickGpu = {0.001, 0.002, 0.004, 0.008};

}  // namespace

TEST_CASE("a quick GPU reaches the top at once and stays, on any display, however seldom the view moves") {
  Machine machine{kQuickGpu, 1.0 / GENERATE(30.0, 50.0, 60.0, 144.0), GENERATE(0, 1, 2)};
  CHECK(machine.pacer.level() == Pacer::Level::kLeast);
  CHECK(machine.run(2.5) == Pacer::Level::kHigh);
  for (const int period : {1, 2, 3, 20}) CHECK(machine.run(20.0, period) == Pacer::Level::kHigh);
  CHECK(!machine.pacer.is_climbing());
}

TEST_CASE("a display that drops to 30 Hz costs no quality") {
  Machine machine{kQuickGpu};
  machine.run(3.0);
  machine.beat = 1.0 / 30.0;
  for (int second = 0; second < 30; ++second) CHECK(machine.run(1.0) == Pacer::Level::kHigh);
  CHECK(!machine.pacer.is_slow());
}

TEST_CASE("a software renderer is never given more than the least") {
  Machine machine{{GENERATE(0.05, 0.12, 0.9), 2.0, 5.0, 100.0}};
  machine.run(60.0);
  CHECK(machine.highest == Pacer::Level::kLeast);
  CHECK(!machine.pacer.is_climbing());
}

TEST_CASE("a middling GPU settles on the best level that it keeps up with") {
  Machine machine{{0.002, 0.005, 0.012, 0.034}, 1.0 / 60.0, GENERATE(0, 2)};
  machine.run(40.0);
  for (int second = 0; second < 30; ++second) CHECK(machine.run(1.0) == Pacer::Level::kMedium);
  machine.costs = {0.01, 0.03, 0.08, 0.2};
  CHECK(machine.run(4.0) == Pacer::Level::kLow);
}

TEST_CASE("a quick GPU recovers from a spell of other work") {
  Machine machine{kQuickGpu};
  machine.run(3.0);
  machine.costs = {0.2, 0.2, 0.2, 0.2};
  CHECK(machine.run(10.0) == Pacer::Level::kLeast);
  machine.costs = kQuickGpu;
  CHECK(machine.run(5.0) == Pacer::Level::kHigh);
}

TEST_CASE("the pacer stays under the level that the user asks for") {
  Machine machine{kQuickGpu};
  machine.pacer.set_top(Pacer::Level::kLow);
  CHECK(machine.run(10.0) == Pacer::Level::kLow);
  machine.pacer.set_top(Pacer::Level::kHigh);
  CHECK(machine.run(1.0, 1000) == Pacer::Level::kHigh);
}

}  // namespace upland
