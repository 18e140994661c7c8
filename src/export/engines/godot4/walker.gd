extends CharacterBody3D
## W, A, S and D walk, Shift runs, Space jumps and F flies. The mouse looks round, after a click, until Escape.

const Level := preload("level/level.gd")
const WALKING_SPEED := 5.0
const FLYING_SPEED := 60.0
const JUMP_SPEED := 4.5
const RADIANS_A_PIXEL := 0.0025
const START_PITCH := -0.05
const SWIMMING_DEPTH := 1.2

@export var level: Level
var is_flying := false

@onready var eye: Camera3D = $Eye


func _ready() -> void:
	global_position = level.to_global(level.vector(level.facts.start.place)) + Vector3.UP
	rotation_degrees.y = -level.facts.start.bearing
	eye.rotation.x = START_PITCH


func _unhandled_input(event: InputEvent) -> void:
	var motion := event as InputEventMouseMotion
	var key := event as InputEventKey
	if event is InputEventMouseButton:
		Input.mouse_mode = Input.MOUSE_MODE_CAPTURED
	elif event.is_action_pressed("ui_cancel"):
		Input.mouse_mode = Input.MOUSE_MODE_VISIBLE
	elif key and key.pressed and not key.echo and key.physical_keycode == KEY_F:
		is_flying = not is_flying
	elif motion and Input.mouse_mode == Input.MOUSE_MODE_CAPTURED:
		rotate_y(-motion.relative.x * RADIANS_A_PIXEL)
		eye.rotation.x = clampf(eye.rotation.x - motion.relative.y * RADIANS_A_PIXEL, -1.5, 1.5)


func _physics_process(seconds: float) -> void:
	var way := Vector3(_held(KEY_D) - _held(KEY_A), 0.0, _held(KEY_S) - _held(KEY_W)).normalized()
	way *= 1.0 + 2.0 * _held(KEY_SHIFT)
	if is_flying:
		velocity = eye.global_basis * way * FLYING_SPEED
	else:
		var rise := JUMP_SPEED * _held(KEY_SPACE) if is_on_floor() else velocity.y + get_gravity().y * seconds
		velocity = global_basis * way * WALKING_SPEED + Vector3.UP * rise
	move_and_slide()
	# The walker keeps to the level, and floats in the sea.
	var place := level.to_local(global_position)
	var edge := level.half_extent - Vector2.ONE
	var kept := place.clamp(Vector3(-edge.x, level.facts.sea_level - SWIMMING_DEPTH, -edge.y), Vector3(edge.x, INF, edge.y))
	if kept != place:
		global_position = level.to_global(kept)
		velocity.y = maxf(velocity.y, 0.0)


func _held(key: Key) -> float:
	return float(Input.is_physical_key_pressed(key))
