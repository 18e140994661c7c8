@tool
extends Node3D
## Builds a level from the files beside this script: its ground, water, bridges and props, with their collision.

const Ground := preload("ground.gd")
const Props := preload("props.gd")
const MAPS: Array[String] = ["splat_0", "splat_1", "splat_2", "open", "shape"]
const WATERS: Array[String] = ["sea", "open_sea", "lakes", "rivers", "falls"]
## Levels of detail are chosen again whenever the camera has moved this far.
const REFOCUS_METRES := 6.0
const GRASS_BLADES := 130000

## The land's own shadows follow this light. With none, they keep to the sun that was exported.
@export var sun: DirectionalLight3D

## All that level.json holds.
var facts: Dictionary
var half_extent: Vector2
var heights: Image
## By name, such as "birch_0".
var meshes: Dictionary[String, Mesh] = {}

var _uniforms: Dictionary[String, Variant] = {}
var _materials: Array[ShaderMaterial] = []
var _ground: Ground
var _props: Props
var _focus := Vector3.INF


func _ready() -> void:
	facts = (load(beside("level.json")) as JSON).data
	half_extent = 0.5 * facts.cell * Vector2(facts.columns - 1, facts.rows - 1)
	var samples := FileAccess.get_file_as_bytes(beside("heights.r32"))
	heights = Image.create_from_data(facts.columns, facts.rows, false, Image.FORMAT_RF, samples)
	var models := (load(beside("models.glb")) as PackedScene).instantiate()
	for model: MeshInstance3D in models.get_children():
		meshes[String(model.name)] = model.mesh
	models.free()
	_set_uniforms()
	_ground = Ground.new(self)
	_props = Props.new(self)
	add_child(_ground)
	add_child(_props)
	_add_water_and_bridges()
	_add_grass()


func _process(_seconds: float) -> void:
	set_uniform("u_to_level", Projection(global_transform.affine_inverse()))
	if sun:
		set_uniform("u_sun", (global_basis.inverse() * sun.global_basis.z).normalized())
		set_uniform("u_sun_casts_shadows", sun.shadow_enabled)
	var camera := get_viewport().get_camera_3d()
	if Engine.is_editor_hint():
		camera = Engine.get_singleton("EditorInterface").get_editor_viewport_3d().get_camera_3d()
	if camera and to_local(camera.global_position).distance_to(_focus) > REFOCUS_METRES:
		_focus = to_local(camera.global_position)
		set_uniform("u_focus", _focus)
		_ground.refocus(_focus)
		_props.refocus(_focus)


## The height of the sample that is nearest to a place on the level.
func height_near(place: Vector3) -> float:
	var sample := Vector2i(((Vector2(place.x, place.z) + half_extent) / facts.cell).round())
	return heights.get_pixelv(sample.clamp(Vector2i.ZERO, heights.get_size() - Vector2i.ONE)).r


func beside(file: String) -> String:
	return (get_script() as Script).resource_path.get_base_dir().path_join(file)


func vector(list: Array) -> Vector3:
	return Vector3(list[0], list[1], list[2])


## A material for one of the shaders in the folder of that name.
func material(shader_name: String) -> ShaderMaterial:
	var made := ShaderMaterial.new()
	made.shader = load(beside("shaders/%s.gdshader" % shader_name))
	for key in _uniforms:
		made.set_shader_parameter(key, _uniforms[key])
	_materials.append(made)
	return made


func set_uniform(key: String, value: Variant) -> void:
	if _uniforms.get(key) != value:
		_uniforms[key] = value
		for own in _materials:
			own.set_shader_parameter(key, value)


func add_mesh(mesh: Mesh, surface: Material, casts_shadow: bool) -> MeshInstance3D:
	var node := MeshInstance3D.new()
	node.mesh = mesh
	node.material_override = surface
	node.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_ON if casts_shadow else GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	add_child(node)
	return node


func _picture(file: String) -> Image:
	var picture: Image = load(beside(file + ".png")).duplicate()
	picture.generate_mipmaps()
	return picture


func _layers(files: Array) -> Texture2DArray:
	var pictures: Array[Image] = []
	pictures.assign(files.map(_picture))
	var layers := Texture2DArray.new()
	layers.create_from_images(pictures)
	return layers


func _set_uniforms() -> void:
	for key: String in facts.look:
		_uniforms["u_" + key] = vector(facts.look[key]) if facts.look[key] is Array else facts.look[key]
	for pattern: String in ["noise", "cells", "cards"]:
		_uniforms["u_" + pattern] = ImageTexture.create_from_image(_picture("maps/" + pattern))
	var textures := []
	for part: String in ["colour", "normal"]:
		textures += facts.materials.map(func(own: Dictionary) -> String: return "materials/%s_%s" % [own.name, part])
	var colours := PackedVector4Array()
	for own: Dictionary in facts.materials:
		colours.append(Vector4(own.colour[0], own.colour[1], own.colour[2], own.metres))
	_uniforms.merge({
		u_heights = ImageTexture.create_from_image(heights),
		u_maps = _layers(MAPS.map(func(map: String) -> String: return "maps/" + map)),
		u_tints = _layers(["maps/stone", "maps/canopy"]),
		u_materials = _layers(textures),
		u_colours = colours,
		u_half_widths = PackedFloat32Array(facts.kinds.map(func(kind: Dictionary) -> float: return kind.half_width)),
		u_cell = facts.cell,
		u_sea_level = facts.sea_level,
		u_tree_reach = Props.CARD_REACH,
		u_sharpness = -1.0,
		u_cloud_eye = vector(facts.start.place),
	})


func _add_water_and_bridges() -> void:
	for water in WATERS:
		if meshes.has(water):
			add_mesh(meshes[water], material("water"), false).name = water
	if meshes.has("bridges"):
		add_mesh(meshes.bridges, material("solid"), true).create_trimesh_collision()


## Its shader places every blade.
func _add_grass() -> void:
	var corners := PackedVector3Array()
	corners.resize(3 * GRASS_BLADES)
	var arrays := []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = corners
	var blades := ArrayMesh.new()
	blades.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays)
	var corner := Vector3(-half_extent.x, facts.low, -half_extent.y)
	blades.custom_aabb = AABB(corner, Vector3(2.0 * half_extent.x, facts.high - facts.low + 1.0, 2.0 * half_extent.y))
	add_mesh(blades, material("grass"), false)
