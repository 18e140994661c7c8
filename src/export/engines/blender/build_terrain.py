"""Builds the terrain in this folder, with its material and its water, at one unit a metre.

In Blender, open this file in the Scripting workspace and run it. Or: blender --python build_terrain.py
Run the scripts of neighbouring tiles in one scene, and the tiles lie side by side.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import bpy
import numpy as np

Array = Any  # Not every Blender's NumPy has numpy.typing.
RIVER_LIFT = 0.05  # Metres above ground that is too coarse to hold the river's bed.


def own_folder() -> Path:
    """In the text editor, __file__ holds only the name of the text."""
    text = bpy.data.texts.get(Path(__file__).name)
    is_on_disk = Path(__file__).is_file() or text is None
    folder = Path(__file__ if is_on_disk else bpy.path.abspath(text.filepath)).resolve().parent
    if not (folder / "heightmap.exr").is_file():
        raise FileNotFoundError(
            f"heightmap.exr is not in {folder}. Unpack the whole ZIP, and open this script from there."
        )
    return folder


def read_metres(path: Path) -> Array:
    """The first row is south."""
    image = bpy.data.images.load(str(path))
    image.colorspace_settings.is_data = True
    width, height = image.size
    pixels = np.empty(width * height * image.channels, np.float32)
    image.pixels.foreach_get(pixels)
    bpy.data.images.remove(image)
    return pixels.reshape(height, width, -1)[..., 0].copy()


class Ground:
    """Heights on a grid whose middle is at (0, 0)."""

    def __init__(self, heights: Array, cell: float) -> None:
        self.heights = heights
        self.cell = cell
        self.rows, self.columns = heights.shape

    def points(self, column: Array, row: Array, height: Array) -> Array:
        east = (column - (self.columns - 1) / 2) * self.cell
        north = (row - (self.rows - 1) / 2) * self.cell
        return np.stack([east, north, height], -1).reshape(-1, 3)

    def height_at(self, points: Array) -> Array:
        x = np.clip(points[:, 0] / self.cell + (self.columns - 1) / 2, 0, self.columns - 1.001)
        y = np.clip(points[:, 1] / self.cell + (self.rows - 1) / 2, 0, self.rows - 1.001)
        column, row = x.astype(int), y.astype(int)
        south, north = (
            self.heights[r, column] * (1 - x % 1) + self.heights[r, column + 1] * (x % 1) for r in (row, row + 1)
        )
        return south * (1 - y % 1) + north * (y % 1)


def quad_mesh(name: str, points: Array, quads: Array, material: bpy.types.Material) -> bpy.types.Mesh:
    mesh = bpy.data.meshes.new(name)
    mesh.vertices.add(len(points))
    mesh.vertices.foreach_set("co", points.astype(np.float32).ravel())
    mesh.loops.add(quads.size)
    mesh.loops.foreach_set("vertex_index", quads.astype(np.int32).ravel())
    mesh.polygons.add(len(quads))
    mesh.polygons.foreach_set("loop_start", np.arange(0, quads.size, 4, dtype=np.int32))
    if bpy.app.version < (3, 6):
        mesh.polygons.foreach_set("loop_total", np.full(len(quads), 4, np.int32))
    mesh.polygons.foreach_set("use_smooth", np.ones(len(quads), bool))
    mesh.update(calc_edges=True)
    mesh.materials.append(material)
    return mesh


def new_material(name: str, colour: tuple[float, float, float] | Path, roughness: float) -> bpy.types.Material:
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    material.roughness = roughness
    tree = material.node_tree
    shader = next(node for node in tree.nodes if node.type == "BSDF_PRINCIPLED")
    shader.inputs["Roughness"].default_value = roughness
    if isinstance(colour, Path):
        texture = tree.nodes.new("ShaderNodeTexImage")
        texture.image = bpy.data.images.load(str(colour))
        texture.image.pack()
        texture.extension = "EXTEND"
        texture.location = (-400, 300)
        tree.links.new(texture.outputs["Color"], shader.inputs["Base Color"])
        # Ground has no gloss. Blender 4 renamed this input.
        next(own for own in shader.inputs if own.name in ("Specular", "Specular IOR Level")).default_value = 0.0
    else:
        material.diffuse_color = shader.inputs["Base Color"].default_value = (*colour, 1.0)
    return material


def terrain_mesh(ground: Ground, colours: Path) -> bpy.types.Mesh:
    row, column = np.indices(ground.heights.shape, np.int32)
    first = (row * ground.columns + column)[:-1, :-1].ravel()
    quads = first[:, None] + np.int32([0, 1, ground.columns + 1, ground.columns])
    mesh = quad_mesh(
        "Terrain", ground.points(column, row, ground.heights), quads, new_material("Terrain", colours, 0.9)
    )
    # Each vertex lies in the middle of its pixel.
    places = np.stack([(column + 0.5) / ground.columns, (row + 0.5) / ground.rows], -1).reshape(-1, 2)
    mesh.uv_layers.new().data.foreach_set("uv", places.astype(np.float32)[quads].ravel())
    return mesh


def still_water(ground: Ground, levels: Array) -> tuple[Array, Array]:
    """The sea and the lakes. A cell with any wet corner is covered, so that the ground itself draws the shore."""
    wet = np.where(levels > ground.heights, levels, -np.inf)
    cells = np.maximum(np.maximum(wet[:-1, :-1], wet[:-1, 1:]), np.maximum(wet[1:, :-1], wet[1:, 1:]))
    # Each run of one level along a row is one face.
    padded = np.pad(cells, ((0, 0), (1, 1)), constant_values=-np.inf)
    row, start = np.nonzero(np.isfinite(cells) & (cells != padded[:, :-2]))
    end = np.nonzero(np.isfinite(cells) & (cells != padded[:, 2:]))[1] + 1
    points = ground.points(
        np.stack([start, end, end, start], -1),
        row[:, None] + np.array([0, 0, 1, 1]),
        np.repeat(cells[row, start][:, None], 4, 1),
    )
    return points, np.arange(len(points)).reshape(-1, 4)


def rivers(ground: Ground, vectors: Path, centre: Array) -> tuple[Array, Array]:
    """A strip along each river, as wide as it is."""
    strips, quads, count = [np.empty((0, 3))], [np.empty((0, 4), int)], 0
    for feature in json.loads(vectors.read_text(encoding="utf-8"))["features"] if vectors.is_file() else []:
        if feature["properties"]["kind"] != "river":
            continue
        line = np.array(feature["geometry"]["coordinates"], float) - [*centre, 0]
        line[:, 2] = np.maximum(line[:, 2], ground.height_at(line) + RIVER_LIFT)
        along = np.gradient(line[:, :2], axis=0)
        scale = np.array(feature["properties"]["width"]) / 2 / np.maximum(np.hypot(*along.T), 1e-9)
        left = np.stack([-along[:, 1] * scale, along[:, 0] * scale, 0 * scale], -1)
        strips.append(np.stack([line + left, line - left], 1).reshape(-1, 3))
        quads.append(count + 2 * np.arange(len(line) - 1)[:, None] + np.array([0, 1, 3, 2]))
        count += 2 * len(line)
    return np.concatenate(strips), np.concatenate(quads)


def bring_into_view(middle: tuple[float, float, float], side: float) -> None:
    """By default, Blender draws nothing that is over a kilometre away."""
    views = [area.spaces.active for screen in bpy.data.screens for area in screen.areas if area.type == "VIEW_3D"]
    for lens in [*views, *bpy.data.cameras]:
        lens.clip_start = max(lens.clip_start, side / 10000)
        lens.clip_end = max(lens.clip_end, 10 * side)
    for view in views:
        view.shading.color_type = "TEXTURE"
        view.region_3d.view_location = middle
        view.region_3d.view_distance = 1.5 * side


def build(folder: Path) -> None:
    facts = json.loads((folder / "build_terrain.json").read_text(encoding="utf-8"))
    ground = Ground(read_metres(folder / "heightmap.exr"), facts["cell_size"])
    centre = np.array([facts["centre_east"], facts["centre_north"]], float)
    meshes = [terrain_mesh(ground, folder / "colour.png")]
    water = bpy.data.materials.get("Upland water") or new_material("Upland water", (0.012, 0.06, 0.09), 0.12)
    for name, (points, quads) in [
        ("Sea and lakes", still_water(ground, read_metres(folder / "water/still.exr"))),
        ("Rivers", rivers(ground, folder / "vectors.geojson", centre)),
    ]:
        if len(quads) > 0:
            meshes.append(quad_mesh(name, points, quads, water))

    # The first terrain in a scene lies at its origin: far out in the world, floats would be too coarse.
    scene = bpy.context.scene
    if "upland_origin" not in scene:
        scene["upland_origin"] = centre.tolist()
    east, north = centre - list(scene["upland_origin"])
    collection = bpy.data.collections.new("Upland")
    scene.collection.children.link(collection)
    for mesh in meshes:
        thing = bpy.data.objects.new(mesh.name, mesh)
        thing.location = (east, north, 0.0)
        collection.objects.link(thing)
    bring_into_view((east, north, float(ground.heights.mean())), ground.cell * max(ground.rows, ground.columns))


if __name__ == "__main__":
    build(own_folder())
