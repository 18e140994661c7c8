"""Run inside Blender. Does what a user would with an unpacked ZIP, and saves each mesh's corners in the world,
or for a prop the place and height of each instance.

blender -b --python in_blender.py -- WAY VALUES FOLDER...
"""
import json
import pathlib
import runpy
import sys

import bpy
import numpy as np

way, told, *folders = sys.argv[sys.argv.index("--") + 1 :]
told = json.loads(told)


def in_text_editor(folder):
    with bpy.context.temp_override(edit_text=bpy.data.texts.load(str(folder / "build_terrain.py"))):
        bpy.ops.text.run_script()


def by_hand(folder, name, strength, base):
    bpy.ops.mesh.primitive_grid_add(
        x_subdivisions=int(told["X Subdivisions"]), y_subdivisions=int(told["Y Subdivisions"]), size=told["Size"]
    )
    grid = bpy.context.object
    grid.name = "Terrain"
    grid.scale = (told["Scale X"], told["Scale Y"], 1)
    grid.location.z = base
    texture = bpy.data.textures.new("Heights", "IMAGE")
    texture.image = bpy.data.images.load(str(folder / name))
    texture.image.colorspace_settings.name = told["Color Space"]
    texture.extension = told["Extension"].upper()
    texture.use_interpolation = told.get("Interpolation") != "off"
    texture.use_clamp = told.get("Clamp") != "off"
    displace = grid.modifiers.new("Displace", "DISPLACE")
    displace.texture, displace.texture_coords = texture, told["Coordinates"]
    displace.mid_level, displace.strength = told["Midlevel"], strength


def import_mesh(path):
    np.bool = bool  # Blender 3.4's importer is older than Debian's NumPy.
    bpy.ops.import_scene.gltf(filepath=str(path))


def photograph(path, side):
    """From straight above, with no light and no change to the colours."""
    scene = bpy.context.scene
    camera = scene.camera
    camera.location, camera.rotation_euler = (0, 0, side), (0, 0, 0)
    camera.data.type, camera.data.ortho_scale = "ORTHO", side
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 4, False
    scene.cycles.filter_width, scene.render.dither_intensity = 0.01, 0
    scene.view_settings.view_transform = "Standard"
    scene.render.resolution_x = scene.render.resolution_y = int(told["X Subdivisions"]) + 1
    bpy.context.view_layer.use_pass_diffuse_color = scene.use_nodes = True
    nodes = scene.node_tree.nodes
    scene.node_tree.links.new(nodes["Render Layers"].outputs["DiffCol"], nodes["Composite"].inputs["Image"])
    scene.render.filepath = str(pathlib.Path(path).resolve())
    bpy.ops.render.render(write_still=True)


bpy.data.objects.remove(bpy.data.objects["Cube"])
for name in folders:
    {
        "script": lambda folder: runpy.run_path(str(folder / "build_terrain.py"), run_name="__main__"),
        "editor": in_text_editor,
        "png": lambda folder: by_hand(folder, "heightmap.png", told["Strength"], told["Location Z"]),
        "exr": lambda folder: by_hand(folder, "heightmap.exr", 1, 0),
        "glb": lambda folder: import_mesh(folder / "terrain.glb"),
        "scene": lambda folder: import_mesh(folder / "scene.glb"),
    }[way](pathlib.Path(name).resolve())

found = {}
for own in bpy.context.evaluated_depsgraph_get().object_instances:
    thing = own.object
    if thing.type != "MESH" or thing.is_instancer:
        continue
    if thing.data.name.split(".")[0].endswith("_0"):
        if own.is_instance or way == "scene":
            found.setdefault(thing.data.name, []).append([*own.matrix_world.translation, own.matrix_world.to_scale().z])
    else:
        found[thing.name] = [list(own.matrix_world @ vertex.co) for vertex in thing.data.vertices]
        assert "Terrain" not in thing.name or all(face.normal.z >= 0 for face in thing.data.polygons)
assert not any(mesh.validate() for mesh in bpy.data.meshes)
np.savez("found.npz", **found)
if way == "editor":
    photograph("above.png", told["Scale X"] * (1 + 1 / told["X Subdivisions"]))
