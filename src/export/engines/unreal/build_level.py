"""Builds the Upland level in this folder. In Unreal 5, choose Tools, Execute Python Script.

Its makers have not run this in Unreal. Python cannot make a Landscape, so the ground is a mesh. If a Landscape is
selected, that gets the ground's material instead, and the level is built round its middle.
"""

from __future__ import annotations

import json
import re
import struct
import zlib
from pathlib import Path
from typing import Any

import unreal

FOLDER = Path(__file__).resolve().parent
FACTS = json.loads((FOLDER / "level.json").read_text(encoding="utf-8"))
# Each level has a folder of its own in the project.
HOME = f"/Game/Upland/Level_{zlib.crc32((FOLDER / 'level.json').read_bytes()):08x}"
GROUND_MATERIALS = 10
CENTIMETRES = 100.0

TOOLS = unreal.AssetToolsHelpers.get_asset_tools()
ACTORS = unreal.get_editor_subsystem(unreal.EditorActorSubsystem)
EDITING = unreal.MaterialEditingLibrary


def imported(file: str, kind: Any) -> dict[str, Any]:
    """The assets of one class that a file gives, by name."""
    folder = f"{HOME}/{re.sub('[/.]', '_', file)}"
    task = unreal.AssetImportTask()
    task.set_editor_properties(
        {"filename": str(FOLDER / file), "destination_path": folder, "automated": True, "replace_existing": True}
    )
    TOOLS.import_asset_tasks([task])
    task.get_objects()  # This waits for it.
    assets = map(unreal.load_asset, unreal.EditorAssetLibrary.list_assets(folder))
    return {asset.get_name(): asset for asset in assets if isinstance(asset, kind)}


def vector(x: float, y: float, z: float) -> Any:
    """The files have y up, and Unreal has it to the south."""
    return unreal.Vector(x * CENTIMETRES, z * CENTIMETRES, y * CENTIMETRES)


class GroundMaterial:
    """The colour map, times each layer's texture over its own mean, by the splat maps."""

    def __init__(self, middle: Any) -> None:
        self.material = TOOLS.create_asset("Ground", HOME, unreal.Material, unreal.MaterialFactoryNew())
        world = self.node("ComponentMask", {"": (self.node("WorldPosition"), "")}, r=True, g=True)
        place = self.sum("Subtract", world, self.node("Constant2Vector", r=middle.x, g=middle.y))
        on_map = self.sum("Add", self.sum("Divide", place, CENTIMETRES * FACTS["cell"] * FACTS["columns"]), 0.5)
        splats = [self.sample(f"maps/splat_{i}.png", on_map, "MASKS") for i in range(3)]
        shade = normal = self.node("Constant")
        for layer, own in enumerate(FACTS["materials"][:GROUND_MATERIALS]):
            tiled = self.sum("Divide", world, CENTIMETRES * own["metres"])
            mean = self.node(
                "Constant3Vector", constant=unreal.LinearColor(*(max(part, 1e-4) for part in own["colour"]), 1.0)
            )
            ratio = self.sum("Divide", self.sample(f"materials/{own['name']}_colour.png", tiled, "COLOR"), mean)
            bumps = self.sample(f"materials/{own['name']}_normal.png", tiled, "NORMAL")
            share = (splats[layer // 4], "RGBA"[layer % 4])
            shade = self.sum("Add", shade, self.node("Multiply", {"A": (ratio, ""), "B": share}))
            normal = self.sum("Add", normal, self.node("Multiply", {"A": (bumps, ""), "B": share}))
        colour = self.sum("Multiply", self.sample("maps/albedo.png", on_map, "COLOR"), shade)
        EDITING.connect_material_property(colour, "", unreal.MaterialProperty.MP_BASE_COLOR)
        EDITING.connect_material_property(normal, "", unreal.MaterialProperty.MP_NORMAL)
        EDITING.connect_material_property(self.node("Constant", r=0.9), "", unreal.MaterialProperty.MP_ROUGHNESS)
        EDITING.recompile_material(self.material)

    def node(self, kind: str, inputs: dict[str, tuple[Any, str]] | None = None, **settings: Any) -> Any:
        made = EDITING.create_material_expression(self.material, getattr(unreal, "MaterialExpression" + kind))
        made.set_editor_properties(settings)
        for name, (source, output) in (inputs or {}).items():
            EDITING.connect_material_expressions(source, output, made, name)
        return made

    def sum(self, kind: str, a: Any, b: Any) -> Any:
        return self.node(kind, {"A": (a, ""), "B": (self.node("Constant", r=b) if isinstance(b, float) else b, "")})

    def sample(self, file: str, at: Any, kind: str) -> Any:
        (texture,) = imported(file, unreal.Texture2D).values()
        compression = {"COLOR": "TC_DEFAULT", "NORMAL": "TC_NORMALMAP", "MASKS": "TC_MASKS"}[kind]
        texture.set_editor_properties(
            {
                "srgb": kind == "COLOR",
                "flip_green_channel": kind == "NORMAL",
                "compression_settings": getattr(unreal.TextureCompressionSettings, compression),
            }
        )
        # A material may have only sixteen samplers of its own.
        modes = unreal.SamplerSourceMode
        source = (
            modes.SSM_CLAMP_WORLD_GROUP_SETTINGS if file.startswith("maps") else modes.SSM_WRAP_WORLD_GROUP_SETTINGS
        )
        return self.node(
            "TextureSample",
            {"UVs": (at, "")},
            texture=texture,
            sampler_source=source,
            sampler_type=getattr(unreal.MaterialSamplerType, "SAMPLERTYPE_" + kind),
        )


def place_mesh(mesh: Any, middle: Any, is_solid: bool) -> Any:
    actor = ACTORS.spawn_actor_from_object(mesh, middle)
    actor.set_actor_enable_collision(is_solid)
    mesh.get_editor_property("body_setup").set_editor_property(
        "collision_trace_flag", unreal.CollisionTraceFlag.CTF_USE_COMPLEX_AS_SIMPLE
    )
    return actor


def place_props(models: dict[str, Any], middle: Any) -> None:
    transforms: list[list[Any]] = [[] for _ in FACTS["kinds"]]
    for x, y, z, height, _, _, _, kind in struct.iter_unpack("<8f", (FOLDER / "props.bin").read_bytes()):
        turn = unreal.Rotator(roll=0.0, pitch=0.0, yaw=-360.0 * (kind % 1))
        transforms[int(kind)].append(unreal.Transform(vector(x, y, z), turn, unreal.Vector(height, height, height)))
    meshes = unreal.get_editor_subsystem(unreal.StaticMeshEditorSubsystem)
    subobjects = unreal.get_engine_subsystem(unreal.SubobjectDataSubsystem)
    for own, places in zip(FACTS["kinds"], transforms):
        mesh = models[own["name"] + "_0"]
        for detail in (1, 2):
            meshes.set_lod_from_static_mesh(mesh, detail, models[f"{own['name']}_{detail}"], 0, True)
        actor = ACTORS.spawn_actor_from_class(unreal.StaticMeshActor, middle)
        actor.set_actor_label(own["name"])
        actor.set_actor_enable_collision(own["is_stone"])
        instanced = unreal.HierarchicalInstancedStaticMeshComponent
        parent = subobjects.k2_gather_subobject_data_for_instance(actor)[0]
        subobjects.add_new_subobject(unreal.AddNewSubobjectParams(parent_handle=parent, new_class=instanced))
        component = actor.get_component_by_class(instanced)
        component.set_static_mesh(mesh)
        component.add_instances(places, False)


def build() -> None:
    landscapes = [own for own in ACTORS.get_selected_level_actors() if isinstance(own, unreal.Landscape)]
    middle = vector(FACTS["centre"][0], 0.0, FACTS["centre"][1])
    if landscapes:
        corner = landscapes[0].get_actor_location()
        half = 0.5 * CENTIMETRES * FACTS["cell"] * (FACTS["columns"] - 1)
        middle = unreal.Vector(corner.x + half, corner.y + half, 0.0)
        landscapes[0].set_editor_property("landscape_material", GroundMaterial(middle).material)
    elif (FOLDER / "terrain.glb").is_file():
        (ground,) = imported("terrain.glb", unreal.StaticMesh).values()
        place_mesh(ground, middle, True).static_mesh_component.set_material(0, GroundMaterial(middle).material)
    else:
        raise RuntimeError("This map is too large for a mesh. Make a Landscape as README.txt says, and select it.")
    models = imported("models.glb", unreal.StaticMesh)
    for name in models.keys() & {"sea", "lakes", "rivers", "falls", "bridges"}:
        place_mesh(models[name], middle, name == "bridges")
    place_props(models, middle)
    for site in FACTS["sites"]:
        ACTORS.spawn_actor_from_class(unreal.TargetPoint, middle + vector(*site["place"])).set_actor_label(site["name"])
    unreal.EditorAssetLibrary.save_directory(HOME)


build()
