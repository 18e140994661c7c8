// Each kernel beside its peer, one after the other, with its result checked.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import FastNoiseLite from "fastnoise-lite";
import { createNoise2D } from "simplex-noise";
import { mean } from "../support/pictures.js";
import { ROOT } from "../support/site.js";
import { bestOf, islandSketch, loadBench, milliseconds, printTable, upland } from "./measure.js";

const SIDE = 2048;

function fill(field, noise) {
  for (let y = 0; y < SIDE; ++y) for (let x = 0; x < SIDE; ++x) field[y * SIDE + x] = noise(x, y);
}

function peerNoises() {
  const perlin = new FastNoiseLite();
  perlin.SetNoiseType(FastNoiseLite.NoiseType.Perlin);
  perlin.SetFractalType(FastNoiseLite.FractalType.FBm);
  perlin.SetFractalOctaves(8);
  perlin.SetFrequency(4 / SIDE);
  const simplex = createNoise2D();
  const summed = (x, y) => {
    let sum = 0;
    for (let octave = 0, frequency = 4 / SIDE, height = 0.5; octave < 8; ++octave, frequency *= 2, height /= 2)
      sum += height * simplex(x * frequency, y * frequency);
    return sum;
  };
  return [
    ["perlin", "Perlin fBm, 8 octaves", "fastnoise-lite", 12, (x, y) => perlin.GetNoise(x, y)],
    ["simplex", "Simplex fBm, 8 octaves", "simplex-noise", 6, summed],
  ];
}

/** Two noises differ in their hashes, so they are compared by how steps grow with distance. */
const growth = (field) => {
  const step = (apart) =>
    mean(field.subarray(0, -apart * SIDE).map((value, index) => Math.abs(field[index + apart * SIDE] - value)));
  return step(64) / step(2);
};

const SCIPY = [
  ["fft", "Real FFT, forward and inverse", "scipy.fft", 1.3, 1e-5],
  ["gaussian", "Gaussian, σ 8", "scipy.ndimage", 8, 1e-4],
  ["median", "Median 3×3", "scipy.ndimage", 15, 0],
  ["mean", "Mean 15×15", "scipy.ndimage", 5, 1e-5],
  ["rbf_gaussian", "Gaussian RBF, 576 centres onto 384²", "scipy RBFInterpolator", 100, 1e-4],
  ["rbf_multiquadric", "Inverse multiquadric RBF, the same", "scipy RBFInterpolator", 20, 1e-3],
  ["png", "Writing a 16-bit PNG", "Pillow, level 6", 5, 1 / 65535],
];

export async function run() {
  const bench = await loadBench();
  const rows = [];
  const add = (work, peer, theirs, ours, goal, check) =>
    rows.push([
      work,
      peer,
      milliseconds(theirs),
      milliseconds(ours),
      `${(theirs / ours).toFixed(1)}×`,
      `${goal}×`,
      check,
    ]);
  const field = new Float32Array(SIDE * SIDE);
  const peerTimes = [];
  let terrain;
  for (const [name, work, peer, goal, noise] of peerNoises()) {
    peerTimes.push(bestOf(3, () => fill(field, noise)));
    const { ms, result } = bench.timeKernel(name, new Float32Array(1));
    const likeness = growth(result) / growth(field);
    assert.ok(likeness > 0.6 && likeness < 1.6, `${name} is not the same kind of noise: ${likeness}`);
    add(work, peer, peerTimes.at(-1), ms, goal, `roughness ${(1 / likeness).toFixed(2)} of the peer's`);
    terrain ??= result.map((value) => 0.5 + 0.5 * value);
  }

  for (const [name, work, peer, goal, tolerance] of SCIPY) {
    const input = name.startsWith("rbf")
      ? Float32Array.from({ length: 576 }, (_, index) => terrain[80 * (Math.floor(index / 24) * SIDE + (index % 24))])
      : terrain;
    const { ms, result } = bench.timeKernel(name, input);
    fs.writeFileSync("input.r32", input);
    fs.writeFileSync("ours.bin", result);
    const environment = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
    const theirs = JSON.parse(
      execFileSync(process.env.PYTHON ?? "python3", [`${ROOT}tests/bench/peers.py`, name], { env: environment }),
    );
    assert.ok(theirs.difference <= tolerance, `${name} differs by ${theirs.difference}`);
    add(
      work,
      peer,
      theirs.ms,
      ms,
      goal,
      theirs.bytes
        ? `${((100 * result.length) / theirs.bytes).toFixed(1)}% of the peer's size`
        : `differs by ${theirs.difference.toExponential(0)}`,
    );
  }

  const render = bestOf(5, () => upland(["render", "--base", islandSketch(), "--size", "1025", "-o", "out.png"]));
  assert.match(String(execFileSync("identify", ["out.png"])), /1025x1025 .*16-bit/);
  add("`upland render`, island sketch, 1025²", "the fastnoise-lite run", peerTimes[0], render, 1.3, "a 16-bit PNG");
  printTable(["Work", "Peer", "Peer's time", "Ours", "Faster by", "Goal", "Check"], rows);
  console.log(
    `\nFeature-point smoothing of 512²: ${milliseconds(bench.timeKernel("feature_points", terrain.subarray(0, 512 * 512)).ms)}`,
  );
}
