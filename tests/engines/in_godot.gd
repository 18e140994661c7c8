extends SceneTree
## Run inside Godot: godot -s in_godot.gd -- JOB JSON. It prints what it finds as JSON, on a line that starts "FOUND".

const ARRIVED_METRES := 1.5


func _initialize() -> void:
	var words := OS.get_cmdline_user_args()
	print("FOUND", JSON.stringify(await call(words[0], JSON.parse_string(words[1]))))
	quit()


func start_game(scene: String) -> Node:
	var main: Node = load(scene).instantiate()
	root.add_child(main)
	await process_frame
	return main


func listed(place: Vector3) -> Array:
	return [place.x, place.y, place.z]


func wait(frames: int) -> void:
	for frame in frames:
		await physics_frame


func hold(key: Key, is_pressed: bool) -> void:
	var event := InputEventKey.new()
	event.physical_keycode = key
	event.pressed = is_pressed
	Input.parse_input_event(event)


## With W held. It gives the place after each step.
func follow(walker: CharacterBody3D, goals: Array, most_steps: int) -> Array:
	var trail := []
	hold(KEY_W, true)
	for goal: Vector3 in goals:
		while trail.size() < most_steps and ((goal - walker.position) * Vector3(1, 0, 1)).length() > ARRIVED_METRES:
			walker.look_at(Vector3(goal.x, walker.position.y, goal.z))
			await physics_frame
			trail.append(listed(walker.position))
	hold(KEY_W, false)
	return trail


func walk(asked: Dictionary) -> Dictionary:
	var main := await start_game(ProjectSettings.get_setting("application/run/main_scene"))
	var walker: CharacterBody3D = main.get_node("Walker")
	await wait(60)
	var found := {start = listed(walker.position), name = ProjectSettings.get_setting("application/config/name"), drops = []}
	for group in ["Sites", "Roads", "Rivers"]:
		var nodes := main.get_node("Level/" + group).get_children()
		found[group] = nodes.map(func(node: Node) -> Array: return [node.get_class(), node.get_meta("title")])
	found.trail = await follow(walker, Array(main.get_node("Level/Roads").get_child(0).curve.get_baked_points()), 9000)
	for place: Array in asked.drops:
		walker.position = Vector3(place[0], place[1] + 2.0, place[2])
		await wait(70)
		found.drops.append(listed(walker.position))
	var trunk := Vector3(asked.trunk[0], asked.trunk[1], asked.trunk[2])
	walker.position = trunk + Vector3(4, 2, 0)
	await wait(60)
	walker.rotation.y = PI / 2
	hold(KEY_W, true)
	found.nearest_to_trunk = INF
	for step in 90:
		await physics_frame
		found.nearest_to_trunk = minf(found.nearest_to_trunk, ((walker.position - trunk) * Vector3(1, 0, 1)).length())
	return found


## The level in a game of someone's own, moved and turned. Rays find its ground.
func copied(asked: Dictionary) -> Array:
	var level: Node3D = await start_game(asked.scene)
	level.transform = Transform3D(Basis(Vector3.UP, 1.0), Vector3(500, 30, -70))
	await wait(3)
	var heights := []
	for place: Array in asked.drops:
		var from := level.to_global(Vector3(place[0] + 0.01, 500, place[2] + 0.02))
		var ray := PhysicsRayQueryParameters3D.create(from, from + Vector3.DOWN * 900)
		heights.append(level.to_local(level.get_world_3d().direct_space_state.intersect_ray(ray).position).y)
	return heights


## A camera is east, south, up, a bearing and a pitch. It gives the triangles and draw calls of each picture.
func look(asked: Dictionary) -> Array:
	var walker: CharacterBody3D = (await start_game("res://main.tscn")).get_node("Walker")
	walker.set_physics_process(false)
	var counts := []
	for camera: Array in asked.cameras:
		walker.eye.global_position = Vector3(camera[0], camera[2], camera[1])
		walker.eye.global_rotation_degrees = Vector3(camera[4], -camera[3], 0)
		for frame in 2:
			await RenderingServer.frame_post_draw
		root.get_texture().get_image().save_png(asked.pictures % counts.size())
		counts.append([Performance.RENDER_TOTAL_PRIMITIVES_IN_FRAME, Performance.RENDER_TOTAL_DRAW_CALLS_IN_FRAME].map(Performance.get_monitor))
	return counts


## Does what HTerrain's import dialog does with the values that were typed, and gives each sample's height and splat.
func hterrain(told: Dictionary) -> Array:
	var kind: GDScript = load("res://addons/zylann.hterrain/hterrain_data.gd")
	var data: Resource = kind.new()
	data._edit_load_default()
	var heights := {path = "res://heightmap.raw", min_height = told["Min Height"], max_height = told["Max Height"], big_endian = false, bit_depth = 16}
	data._edit_import_maps({kind.CHANNEL_HEIGHT: heights, kind.CHANNEL_SPLAT: {path = "res://splatmap.png"}})
	var samples := []
	for row: int in data.get_resolution():
		for column: int in data.get_resolution():
			var splat: Color = data.get_image(kind.CHANNEL_SPLAT).get_pixel(column, row)
			samples.append([data.get_height_at(Vector2i(column, row)) * told["Map Scale"][1] + told["Position Y"], splat.r8, splat.g8, splat.b8, splat.a8])
	return samples


## Writes the red of each picture as floats.
func reds(files: Array) -> bool:
	for file: String in files:
		var picture := Image.load_from_file(file)
		picture.convert(Image.FORMAT_RF)
		FileAccess.open(file + ".found", FileAccess.WRITE).store_buffer(picture.get_data())
	return true
