@tool
extends StaticBody3D
## The ground: square patches that halve in size towards the camera, and one shape for collision.

const Level := preload("level.gd")
const PATCH_QUADS := 32
## A patch is split when the camera is nearer than this many of its sides.
const SPLIT_SIDES := 2.0

var _level: Level
var _mesh := _patch_mesh()
var _material: ShaderMaterial
var _patches: Array[MeshInstance3D] = []
var _used := 0


func _init(level: Level) -> void:
	name = "Ground"
	_level = level
	_material = level.material("ground")
	_mesh.custom_aabb = AABB(Vector3(0.0, level.facts.low, 0.0), Vector3(PATCH_QUADS, level.facts.high - level.facts.low + 1.0, PATCH_QUADS))
	if Engine.is_editor_hint():
		return
	# A shape must be scaled evenly, so its heights are counted in cells.
	var shape := HeightMapShape3D.new()
	shape.update_map_data_from_image(level.heights, 0.0, 1.0 / level.facts.cell)
	var collider := CollisionShape3D.new()
	collider.shape = shape
	collider.scale = Vector3.ONE * level.facts.cell
	add_child(collider)


func refocus(focus: Vector3) -> void:
	var cells := maxi(_level.facts.columns, _level.facts.rows) - 1
	_used = 0
	_cover(-_level.half_extent, maxi(nearest_po2(cells), PATCH_QUADS), focus)
	for i in _patches.size():
		_patches[i].visible = i < _used


func _cover(corner: Vector2, cells: int, focus: Vector3) -> void:
	if corner.x > _level.half_extent.x - 0.01 or corner.y > _level.half_extent.y - 0.01:
		return
	var side: float = cells * _level.facts.cell
	var nearest := Vector3(clampf(focus.x, corner.x, corner.x + side), 0.0, clampf(focus.z, corner.y, corner.y + side))
	nearest.y = _level.height_near(nearest)
	if cells > PATCH_QUADS and nearest.distance_to(focus) < SPLIT_SIDES * side:
		for quarter: Vector2 in [Vector2.ZERO, Vector2.RIGHT, Vector2.DOWN, Vector2.ONE]:
			_cover(corner + 0.5 * side * quarter, cells >> 1, focus)
		return
	if _used == _patches.size():
		_patches.append(_level.add_mesh(_mesh, _material, false))
	var step := side / PATCH_QUADS
	_patches[_used].transform = Transform3D(Basis.from_scale(Vector3(step, 1.0, step)), Vector3(corner.x, 0.0, corner.y))
	_used += 1


## A flat grid, which the shader lifts. Its outermost ring of quads hangs down as a skirt.
func _patch_mesh() -> ArrayMesh:
	const ACROSS := PATCH_QUADS + 3
	var grid := SurfaceTool.new()
	grid.begin(Mesh.PRIMITIVE_TRIANGLES)
	for row in ACROSS:
		for column in ACROSS:
			var place := Vector2i(column - 1, row - 1)
			var inside := place.clampi(0, PATCH_QUADS)
			grid.add_vertex(Vector3(inside.x, 0.0 if inside == place else -1.0, inside.y))
			if row + 1 < ACROSS and column + 1 < ACROSS:
				for corner: int in [0, 1, ACROSS, 1, ACROSS + 1, ACROSS]:
					grid.add_index(row * ACROSS + column + corner)
	return grid.commit()
