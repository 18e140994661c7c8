"""Checks exported rivers and lakes against the exported ground, knowing nothing of how either was made."""
import json

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage, sparse, spatial
from scipy.sparse import csgraph


def spill_levels(heights, is_outlet):
    """The level at which water on each sample runs off: the highest point on its path in a minimum spanning tree."""
    count = heights.size
    index = np.arange(count).reshape(heights.shape)
    pairs = [
        (index[:, 1:], index[:, :-1]),
        (index[1:], index[:-1]),
        (index[1:, 1:], index[:-1, :-1]),
        (index[1:, :-1], index[:-1, 1:]),
    ]
    starts = np.concatenate([a.ravel() for a, _ in pairs] + [index[is_outlet]])
    ends = np.concatenate([b.ravel() for _, b in pairs] + [np.full(is_outlet.sum(), count)])
    levels = np.append(heights.astype("f8"), heights.min())
    weights = np.maximum(levels[starts], levels[ends]) - levels[count] + 1
    tree = csgraph.minimum_spanning_tree(sparse.coo_matrix((weights, (starts, ends)), (count + 1, count + 1)))
    parents = csgraph.breadth_first_order(tree, count, directed=False)[1]
    parents[count] = count
    while (parents != count).any():
        levels, parents = np.maximum(levels, levels[parents]), parents[parents]
    return levels[:count].reshape(heights.shape)


class Land:
    """Heights with their features. `centre` is in metres east and north."""

    def __init__(self, heights, path, extent, centre=(0, 0), sea=0):
        self.heights, self.sea, self.centre = heights, sea, np.array(centre, "f8")
        self.cell = extent / (max(heights.shape) - 1)
        self.half = 0.5 * self.cell * (np.array(heights.shape[::-1]) - 1)
        with open(path) as file:
            features = json.load(file)["features"]
        self.rivers, self.lakes, self.built = {}, {}, {}
        for feature in features:
            own, shape = feature["properties"], feature["geometry"]["coordinates"]
            assert own["id"] not in self.rivers | self.lakes | self.built
            if own["kind"] == "river":
                self.rivers[own["id"]] = own | {
                    "line": np.array(shape),
                    "width": np.array(own["width"]),
                    "depth": np.array(own["depth"]),
                }
            elif own["kind"] == "lake":
                self.lakes[own["id"]] = own | {"rings": [np.array(ring) for ring in shape]}
            else:
                self.built[own["id"]] = own | {"line": np.array(shape[0] if own["kind"] == "site" else shape)}

    def pixels(self, points):
        return ((points[..., :2] - self.centre) * [1, -1] + self.half) / self.cell

    def ground(self, points):
        return ndimage.map_coordinates(self.heights, self.pixels(points).T[::-1], order=1, mode="nearest")

    def lake_mask(self, lakes=None):
        image = Image.new("1", self.heights.shape[::-1])
        for lake in self.lakes.values() if lakes is None else lakes:
            for index, ring in enumerate(lake["rings"]):
                ImageDraw.Draw(image).polygon([tuple(point) for point in self.pixels(ring)], fill=int(index == 0))
        return np.array(image)

    def from_edge(self, point):
        return (self.half - np.abs(point[:2] - self.centre)).min()

    def hollows(self):
        """How deep each sample lies in a closed hollow; NaN under the sea or a lake."""
        is_wet = (self.heights <= self.sea) | self.lake_mask()
        is_outlet = is_wet.copy()
        is_outlet[[0, -1]] = is_outlet[:, [0, -1]] = True
        return np.where(is_wet, np.nan, spill_levels(self.heights, is_outlet) - self.heights)

    def misfits(self, least_width):
        """How far above the ground each point of the wider rivers lies."""
        return np.concatenate(
            [[0]] + [(r["line"][:, 2] - self.ground(r["line"]))[r["width"] > least_width] for r in self.rivers.values()]
        )

    def fault_of(self, river):
        line, into = river["line"], river["into"]
        end = line[-1]
        if (np.diff(line[:, 2]) > 0).any():
            return "climbs"
        if into == "edge":
            return self.from_edge(end) > 0.02 and "stops short of the edge"
        if into == "sea":
            column, row = np.round(self.pixels(end)).astype(int)
            near = self.heights[max(row - 3, 0) : row + 4, max(column - 3, 0) : column + 4]
            is_in_sight = near.min() <= self.sea or self.from_edge(end) < 3 * self.cell
            return (abs(end[2] - self.sea) > 0.02 or not is_in_sight) and "stops short of the sea"
        if into in self.lakes:
            lake = self.lakes[into]
            column, row = np.round(self.pixels(end)).astype(int)
            gap = spatial.distance.cdist([end[:2]], np.concatenate(lake["rings"])[:, :2]).min()
            is_there = gap < 2 * self.cell + river["width"][-1] or self.lake_mask([lake])[row, column]
            return (abs(end[2] - lake["level"]) > 0.5 or not is_there) and "misses its lake"
        host = self.rivers[into]["line"]
        return np.linalg.norm(host - end, axis=1).min() > 0.05 and "misses its river"

    def faults(self):
        found = {name: self.fault_of(river) for name, river in self.rivers.items()}
        for name in self.rivers:
            passed = {name}
            at = name
            while (at := self.rivers[at]["into"]) in self.rivers and not found[name]:
                found[name] = at in passed and "runs in a circle"
                passed.add(at)
        return {name: fault for name, fault in found.items() if fault}

    def crossings(self, axis, position):
        """Where rivers meet a border, as rows of x, y, level, width, and 1 if they leave or -1 if they enter."""
        rows = [
            [*river["line"][end], river["width"][end], way]
            for river in self.rivers.values()
            for end, way in [(0, -1), (-1, 1)]
            if abs(river["line"][end, axis] - position) < 0.002
        ]
        return np.array(sorted(rows)).reshape(-1, 5)


def length_of(river):
    return np.hypot(*np.diff(river["line"][:, :2], axis=0).T).sum()
