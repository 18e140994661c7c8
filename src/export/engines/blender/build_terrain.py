"""Builds the terrain in this folder, with its materials, water, bridges and props, at one unit a metre.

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
GROUND_MATERIALS = 10
WATERS = {"water": ((0.012, 0.06, 0.09), 0.12), "foam": ((0.7, 0.76, 0.78), 0.5)}  # A colour and a roughness.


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


def z_up(points: Array) -> Array:
    """The files have y up, and z to the south."""
    return np.reshape(points, (-1, 3))[:, [0, 2, 1]] * [1, -1, 1]


def new_mesh(name: str, points: Array, faces: Array, uvs: Array | None = None) -> bpy.types.Mesh:
    """Each row of `faces` is one face's corners."""
    mesh = bpy.data.meshes.new(name)
    mesh.vertices.add(len(points))
    mesh.vertices.foreach_set("co", points.astype(np.float32).ravel())
    mesh.loops.add(faces.size)
    mesh.loops.foreach_set("vertex_index", faces.astype(np.int32).ravel())
    mesh.polygons.add(len(faces))
    mesh.polygons.foreach_set("loop_start", np.arange(0, faces.size, faces.shape[1], dtype=np.int32))
    if bpy.app.version < (3, 6):
        mesh.polygons.foreach_set("loop_total", np.full(len(faces), faces.shape[1], np.int32))
    mesh.polygons.foreach_set("use_smooth", np.ones(len(faces), bool))
    mesh.update(calc_edges=True)
    if uvs is not None:
        mesh.uv_layers.new().data.foreach_set("uv", uvs.astype(np.float32)[faces].ravel())
    return mesh


class Material:
    """A new material, and short ways to add its nodes."""

    def __init__(self, name: str, folder: Path, roughness: float = 0.9) -> None:
        self.folder = folder
        self.made = bpy.data.materials.new(name)
        if bpy.app.version < (5, 0):
            self.made.use_nodes = True
        self.tree = self.made.node_tree
        self.shader = next(node for node in self.tree.nodes if node.type == "BSDF_PRINCIPLED")
        self.put("Roughness", roughness)
        if roughness > 0.7:
            # Ground and leaves have no gloss. Blender 4 renamed this input.
            self.put("Specular" if bpy.app.version < (4, 0) else "Specular IOR Level", 0.0)

    def put(self, key: str | int, value: Any, node: bpy.types.Node | None = None) -> None:
        socket = (node or self.shader).inputs[key]
        if isinstance(value, bpy.types.NodeSocket):
            self.tree.links.new(value, socket)
        else:
            socket.default_value = value

    def node(self, kind: str, inputs: dict[Any, Any], **settings: Any) -> Any:
        made = self.tree.nodes.new("ShaderNode" + kind)
        made.location = (-300 * (len(self.tree.nodes) // 6), 300 * (len(self.tree.nodes) % 6))
        for key, value in settings.items():
            setattr(made, key, value)
        for key, value in inputs.items():
            self.put(key, value, made)
        return made.outputs

    def sum(self, operation: str, *values: Any) -> Any:
        return self.node("VectorMath", dict(enumerate(values)), operation=operation)[0]

    def picture(self, file: str, at: Any = None, **settings: Any) -> Any:
        image = bpy.data.images.load(str(self.folder / file), check_existing=True)
        image.alpha_mode = "CHANNEL_PACKED"
        if "splat" in file:
            image.colorspace_settings.is_data = True
        image.pack()
        return self.node("TexImage", {} if at is None else {"Vector": at}, image=image, **settings)


def ground_material(folder: Path, facts: Any) -> bpy.types.Material:
    """The colour map, times each layer's texture over its own mean, by the splat maps."""
    material = Material("Terrain", folder)
    shares = []
    for number in range(3):
        splat = material.picture(f"maps/splat_{number}.png", extension="EXTEND")
        shares += [*material.node("SeparateXYZ", {0: splat["Color"]}), splat["Alpha"]]
    place = material.node("NewGeometry", {})["Position"]
    shade: Any = (0, 0, 0)
    height: Any = 0
    for own, share in zip(facts["materials"][:GROUND_MATERIALS], shares):
        tiled = material.sum("DIVIDE", place, (own["metres"],) * 3)
        texture = material.picture(f"materials/{own['name']}_colour.png", tiled, projection="BOX", projection_blend=0.3)
        shade = material.sum("MULTIPLY_ADD", material.sum("DIVIDE", texture["Color"], own["colour"]), share, shade)
        height = material.node("Math", {0: texture["Alpha"], 1: share, 2: height}, operation="MULTIPLY_ADD")[0]
    albedo = material.picture("maps/albedo.png", extension="EXTEND")["Color"]
    material.tree.nodes.active = albedo.node  # The solid view shows this one.
    material.put("Base Color", material.sum("MULTIPLY", albedo, shade))
    material.put("Normal", material.node("Bump", {"Height": height, "Distance": 0.04})[0])
    return material.made


def model_material(name: str, folder: Path) -> bpy.types.Material:
    if name in WATERS:
        material = Material(name, folder, WATERS[name][1])
        material.made.diffuse_color = (*WATERS[name][0], 1.0)
        material.put("Base Color", material.made.diffuse_color)
        return material.made
    material = Material(name, folder)
    texture = material.picture(f"materials/{name}_colour.png")
    material.put("Base Color", texture["Color"])
    if name == "leaves":
        material.put("Alpha", texture["Alpha"])
        if bpy.app.version < (4, 2):
            material.made.blend_method = material.made.shadow_method = "CLIP"
    return material.made


def terrain_mesh(folder: Path, facts: Any) -> bpy.types.Mesh:
    heights = read_metres(folder / "heightmap.exr")
    size = np.array(heights.shape[::-1])
    samples = np.stack(np.indices(heights.shape, np.int32)[::-1], -1).reshape(-1, 2)
    first = np.arange(heights.size, dtype=np.int32).reshape(heights.shape)[:-1, :-1].ravel()
    points = np.column_stack([(samples - (size - 1) / 2) * facts["cell"], heights.ravel()])
    # Each vertex lies in the middle of its pixel.
    mesh = new_mesh("Terrain", points, first[:, None] + np.int32([0, 1, size[0] + 1, size[0]]), (samples + 0.5) / size)
    mesh.materials.append(ground_material(folder, facts))
    return mesh


def part_mesh(part: Any, material: bpy.types.Material) -> bpy.types.Mesh:
    uvs = np.reshape(part["uvs"], (-1, 2)) * [1, -1]
    mesh = new_mesh(part["model"], z_up(part["positions"]), np.reshape(part["triangles"], (-1, 3)), uvs)
    mesh.materials.append(material)
    return mesh


def stand_mesh(name: str, props: Array) -> bpy.types.Mesh:
    """A level square for each prop, which gives its instance its place, turn and size."""
    angles = 2 * np.pi * (props[:, 7:] % 1 + np.arange(4) / 4 - 3 / 8)
    corners = np.stack([np.cos(angles), np.sin(angles), 0 * angles], -1) * props[:, 3, None, None] / np.sqrt(2)
    points = (corners + z_up(props[:, :3])[:, None]).reshape(-1, 3)
    return new_mesh(name, points, np.arange(len(points)).reshape(-1, 4))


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
    facts = json.loads((folder / "level.json").read_text(encoding="utf-8"))
    # The first terrain in a scene lies at its origin: far out in the world, floats would be too coarse.
    scene = bpy.context.scene
    if "upland_origin" not in scene:
        scene["upland_origin"] = [float(own) for own in facts["centre"]]
    east, south = np.subtract(facts["centre"], list(scene["upland_origin"]))
    collection = bpy.data.collections.new("Upland")
    scene.collection.children.link(collection)

    def add(name: str, mesh: bpy.types.Mesh | None, parent: bpy.types.Object | None) -> bpy.types.Object:
        thing = bpy.data.objects.new(name, mesh)
        thing.parent = parent
        collection.objects.link(thing)
        return thing

    terrain = add("Terrain", terrain_mesh(folder, facts), None)
    terrain.location = (east, -south, 0.0)
    parents = {name: terrain for name in ("sea", "lakes", "rivers", "falls", "bridges")}
    props = np.fromfile(folder / "props.bin", "<f4").reshape(-1, 8)
    for number in np.unique(props[:, 7].astype(int)):
        name = facts["kinds"][number]["name"]
        stand = parents[name + "_0"] = add(name, stand_mesh(name, props[props[:, 7].astype(int) == number]), terrain)
        stand.instance_type, stand.use_instance_faces_scale = "FACES", True
        stand.show_instancer_for_render = stand.show_instancer_for_viewport = False
    materials: dict[str, bpy.types.Material] = {}
    for part in json.loads((folder / "models.json").read_text(encoding="utf-8"))["parts"]:
        if part["model"] in parents:
            if part["material"] not in materials:
                materials[part["material"]] = model_material(part["material"], folder)
            add(part["model"], part_mesh(part, materials[part["material"]]), parents[part["model"]])
    for site in facts["sites"]:
        add(site["name"], None, terrain).location = z_up(site["place"])[0]
    bring_into_view((east, -south, facts["start"]["place"][1]), facts["cell"] * max(facts["rows"], facts["columns"]))


if __name__ == "__main__":
    build(own_folder())
