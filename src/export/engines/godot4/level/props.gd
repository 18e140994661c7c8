@tool
extends StaticBody3D
## Trees, bushes and rocks: meshes near the camera, with collision, and cards beyond them.

const Level := preload("level.gd")
## Each prop in props.bin is its foot, its height, its colour, and its kind with its turn as the fraction.
const FLOATS := 8
const TREE_KINDS := 8
## For trees, and then for the rest. The shaders have the same reaches.
const FINEST_WITHIN: Array[float] = [60.0, 25.0]
const MESH_REACH: Array[float] = [120.0, 60.0]
const CARD_REACH := 1400.0
const SOLID_REACH := 25.0

var _level: Level
var _props: PackedFloat32Array
var _card_material: ShaderMaterial
var _card := QuadMesh.new()
var _cards: Dictionary[Vector2i, MultiMeshInstance3D] = {}
## Two for each kind.
var _meshes: Array[MultiMesh] = []
var _colliders: Array[CollisionShape3D] = []


func _init(level: Level) -> void:
	name = "Props"
	_level = level
	_props = FileAccess.get_file_as_bytes(level.beside("props.bin")).to_float32_array()
	_card.size = Vector2(2.0, 2.0)
	_card_material = level.material("card")
	var solid := level.material("solid")
	for kind: Dictionary in level.facts.kinds:
		for detail in 2:
			_meshes.append(_add_instances(level.meshes["%s_%d" % [kind.name, detail]], solid).multimesh)


func refocus(focus: Vector3) -> void:
	var wanted := _blocks_within(focus, CARD_REACH)
	for block: Vector2i in _cards.keys():
		if not wanted.has(block):
			_cards[block].queue_free()
			_cards.erase(block)
	for block in wanted:
		if not _cards.has(block):
			_cards[block] = _add_instances(_card, _card_material)
			_fill(_cards[block].multimesh, range(wanted[block].x, wanted[block].y, FLOATS))
			_cards[block].extra_cull_margin = 10.0

	var near: Array[Array] = []
	near.assign(_meshes.map(func(_mesh: MultiMesh) -> Array: return []))
	var solid: Array[int] = []
	for floats: Vector2i in _blocks_within(focus, MESH_REACH[0]).values():
		for at in range(floats.x, floats.y, FLOATS):
			var away := _foot(at).distance_to(focus)
			var kind := int(_props[at + 7])
			var storey := int(kind >= TREE_KINDS)
			if away < MESH_REACH[storey]:
				near[2 * kind + int(away > FINEST_WITHIN[storey])].append(at)
			if away < SOLID_REACH and _level.facts.kinds[kind].solid_radius > 0.0:
				solid.append(at)
	for i in _meshes.size():
		_fill(_meshes[i], near[i])
	if not Engine.is_editor_hint():
		_collide_with(solid)


func _foot(at: int) -> Vector3:
	return Vector3(_props[at], _props[at + 1], _props[at + 2])


## Where each one's props start and end among the floats.
func _blocks_within(focus: Vector3, reach: float) -> Dictionary[Vector2i, Vector2i]:
	var blocks: Dictionary = _level.facts.blocks
	var middle: Vector2 = (Vector2(focus.x, focus.z) + _level.half_extent) / blocks.metres
	var radius: float = reach / blocks.metres
	var found: Dictionary[Vector2i, Vector2i] = {}
	for row in range(maxi(floori(middle.y - radius), 0), mini(ceili(middle.y + radius), blocks.rows)):
		for column in range(maxi(floori(middle.x - radius), 0), mini(ceili(middle.x + radius), blocks.columns)):
			var block := Vector2i(column, row)
			var index: int = row * blocks.columns + column
			var is_near := middle.clamp(block, block + Vector2i.ONE).distance_to(middle) < radius
			if is_near and blocks.starts[index] < blocks.starts[index + 1]:
				found[block] = FLOATS * Vector2i(blocks.starts[index], blocks.starts[index + 1])
	return found


func _add_instances(mesh: Mesh, material: Material) -> MultiMeshInstance3D:
	var node := MultiMeshInstance3D.new()
	node.multimesh = MultiMesh.new()
	node.multimesh.transform_format = MultiMesh.TRANSFORM_3D
	node.multimesh.use_custom_data = true
	node.multimesh.mesh = mesh
	node.material_override = material
	add_child(node)
	return node


func _fill(instances: MultiMesh, starts: Array) -> void:
	instances.instance_count = starts.size()
	for i in starts.size():
		var at: int = starts[i]
		var turned := Basis(Vector3.UP, TAU * fmod(_props[at + 7], 1.0)) * _props[at + 3]
		instances.set_instance_transform(i, Transform3D(turned, _foot(at)))
		instances.set_instance_custom_data(i, Color(_props[at + 4], _props[at + 5], _props[at + 6], _props[at + 7]))


func _collide_with(starts: Array[int]) -> void:
	while _colliders.size() < starts.size():
		_colliders.append(CollisionShape3D.new())
		_colliders[-1].shape = CylinderShape3D.new()
		add_child(_colliders[-1])
	for i in _colliders.size():
		_colliders[i].disabled = i >= starts.size()
		if i < starts.size():
			var height := _props[starts[i] + 3]
			var shape: CylinderShape3D = _colliders[i].shape
			shape.radius = height * _level.facts.kinds[int(_props[starts[i] + 7])].solid_radius
			shape.height = 1.6 * height
			_colliders[i].position = _foot(starts[i])
