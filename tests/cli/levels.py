"""Designs levels at random, and checks the exported ground and vectors against their layers."""
import numpy as np
from scipy import ndimage, spatial
from skimage import measure

from waters import Land


def square(x, y, half):
    return [[x - half, y - half], [x + half, y - half], [x + half, y + half], [x - half, y + half]]


def north_up(points):
    return np.array(points, "f8")[:, :2] * [1, -1]


def design(seed, heights, extent, centre=(0, 0)):
    """A river, a lake, and two sites with a road between them, on dry land and apart. `centre` is east and south."""
    random = np.random.default_rng(seed)
    cells = len(heights) - 1

    def height_at(at):
        return float(heights[tuple(np.round((at[::-1] + 0.5) * cells).astype(int))])

    places = []
    for at in random.uniform(-0.38, 0.38, (400, 2)):
        if height_at(at) > 0.03 * heights.max() and all(np.hypot(*(at - other)) > 0.2 for other in places):
            places.append(at)
    lake, head, *towns = places
    # Of the rest, the two that are most nearly level with each other.
    towns = min(
        ((a, b) for a in towns for b in towns if a is not b),
        key=lambda pair: abs(height_at(pair[0]) - height_at(pair[1])),
    )
    heading = np.array([1, 1j]).conj() * np.exp(2j * np.pi * random.random())
    course = [head + 0.05 * step * heading.real + random.uniform(-0.015, 0.015, 2) for step in range(-1, 2)]

    def metres(at):
        return [round(float(part), 1) for part in at * extent + centre]

    return [
        {"kind": "river", "name": "Race", "points": [metres(at) for at in course], "width": extent / 200, "depth": 2},
        {
            "kind": "lake",
            "name": "Mere",
            "points": square(*metres(lake), 0.03 * extent),
            "level": round(height_at(lake)),
            "depth": 5,
        },
        *(
            {"kind": "site", "points": square(*metres(at), 0.02 * extent), "height": round(height_at(at)) + 1.25}
            for at in towns
        ),
        {"kind": "road", "points": [metres(at) for at in towns], "width": extent / 250, "max_grade": 0.1},
    ]


class Level(Land):
    def inside(self, points):
        return measure.grid_points_in_poly(self.heights.shape, self.pixels(north_up(points))[:, ::-1])

    def named(self, features, layer):
        return [feature for feature in features.values() if feature.get("name") == layer["name"]]

    def from_water(self, points):
        """How far each point is from the edge of a river or a lake, or less."""
        rivers = self.rivers.values()
        gaps = spatial.distance.cdist(points[:, :2], np.concatenate([river["line"][:, :2] for river in rivers]))
        to_lake = (
            ndimage.distance_transform_edt(~self.lake_mask()) * self.cell
            if self.lakes
            else np.full(self.heights.shape, np.inf)
        )
        return np.minimum(
            (gaps - 2 * np.concatenate([river["width"] for river in rivers])).min(axis=1),
            ndimage.map_coordinates(to_lake, self.pixels(points).T[::-1], order=0, mode="nearest"),
        )

    def site_faults(self, layer, number):
        if np.abs(self.heights[self.inside(layer["points"])] - layer["height"]).max() > 0.02:
            yield "is not level"
        if sorted(map(tuple, self.built[f"site-{number}"]["line"][:-1].round(1))) != sorted(
            (round(x, 1), round(-y, 1), round(layer["height"], 1)) for x, y in layer["points"]
        ):
            yield "has another outline"

    def road_faults(self, layer, number):
        line = np.concatenate(
            [own["line"] for name, own in self.built.items() if f"{name}-".startswith(f"road-{number}-")]
        )
        runs = np.hypot(*np.diff(line[:, :2], axis=0).T)
        if (np.abs(np.diff(line[:, 2])) / runs).max() > layer["max_grade"]:
            yield "is too steep"
        if spatial.distance.cdist(north_up(layer["points"]), line[:, :2]).min(axis=1).max() > 0.02:
            yield "misses a point"
        aside = np.gradient(line[:, :2], axis=0)[:, ::-1] * [1, -1]
        aside *= (0.5 * layer["width"] - self.cell) / np.hypot(*aside.T)[:, None]
        is_dry = self.from_water(line) > 4 * self.cell
        for side in (-1, 0, 1):
            off = np.abs(self.ground(line[:, :2] + side * aside) - line[:, 2])[is_dry].max()
            if off > 0.1 * self.cell + 0.05:
                yield f"lies {off:.2f} m off its bed"

    def lake_faults(self, layer, number):
        lakes = self.named(self.lakes, layer)
        drawn = self.inside(layer["points"])
        wet = np.any([self.inside(north_up(lake["rings"][0])) for lake in lakes], axis=0)
        if {lake["level"] for lake in lakes} != {layer["level"]} or (drawn & wet).sum() < 0.7 * (drawn | wet).sum():
            yield "is not where it was drawn"
        elif abs(layer["level"] - self.heights[wet].min() - layer["depth"]) > 0.1:
            yield "has another depth"
        rim = np.argwhere(ndimage.binary_dilation(wet) & ~wet & (self.heights < layer["level"] - 0.1 * layer["depth"]))
        points = (rim[:, ::-1] * self.cell - self.half) * [1, -1] + self.centre
        lines = [river["line"][:, :2] for river in self.rivers.values()]
        reach = np.concatenate([river["width"] for river in self.rivers.values()]) + 3 * self.cell
        if len(rim) and (spatial.distance.cdist(points, np.concatenate(lines)) - reach).min(axis=1).max() > 0:
            yield "leaks"

    def river_faults(self, layer, number):
        rivers = self.named(self.rivers, layer)
        line = np.concatenate([river["line"] for river in rivers])
        if spatial.distance.cdist(north_up(layer["points"]), line[:, :2]).min(axis=1).max() > 1.5 * layer["width"]:
            yield "strays from its line"
        if np.median(np.concatenate([river["width"] for river in rivers])) != layer["width"]:
            yield "has another width"
        if abs(np.median(line[:, 2] - self.ground(line)) - layer["depth"]) > 0.25 * layer["depth"]:
            yield "has another depth"

    def layer_faults(self, layers):
        found = [
            f"{layer['kind']} {fault}"
            for number, layer in enumerate(layers, 1)
            for fault in getattr(self, f"{layer['kind']}_faults")(layer, number)
        ]
        dam = -self.misfits(2.5 * self.cell).min()
        return (
            found
            + [f"a river {fault}" for fault in self.faults().values()]
            + [f"a river is dammed by {dam:.1f} m"] * int(dam > 0.3 * self.cell)
        )
