@tool
extends DirectionalLight3D
## The sun, the sky and the haze that the level was exported with. A game with its own needs none of this.

const Level := preload("level.gd")
const SHADOW_METRES := 450.0

## It must come before this node in the scene.
@export var level: Level


func _ready() -> void:
	var look: Dictionary = level.facts.look
	var sun := level.vector(look.sun)
	var sunlight := level.vector(look.sunlight)
	var horizon := level.vector(look.horizon)
	global_basis = level.global_basis * Basis.looking_at(-sun)
	light_energy = sunlight.x
	light_color = _colour(sunlight / maxf(sunlight.x, 0.001))
	shadow_enabled = true
	shadow_opacity = 0.94
	directional_shadow_mode = SHADOW_PARALLEL_2_SPLITS
	directional_shadow_max_distance = SHADOW_METRES
	directional_shadow_split_1 = 0.12

	var environment := Environment.new()
	environment.background_mode = Environment.BG_SKY
	environment.sky = Sky.new()
	environment.sky.sky_material = level.material("sky")
	var skylight := 0.62 * level.vector(look.zenith) + 0.34 * horizon + 0.04 * level.vector(look.glow)
	var from_land := 0.05 * sunlight * maxf(sun.y, 0.1)
	environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	environment.ambient_light_color = _colour(1.15 * skylight.lerp(Vector3.ONE * skylight.y, 0.25) + from_land)
	environment.fog_enabled = true
	environment.fog_light_color = _colour(0.9 * horizon * Vector3(0.6, 0.85, 1.2))
	environment.fog_density = 1.3 * look.haze
	environment.fog_sky_affect = 0.0
	environment.tonemap_mode = Environment.TONE_MAPPER_FILMIC
	# These bring Godot's curve nearest to Upland's.
	environment.tonemap_exposure = 0.77 * look.exposure
	environment.tonemap_white = 1.34
	var world := WorldEnvironment.new()
	world.environment = environment
	add_child(world)


func _colour(linear: Vector3) -> Color:
	return Color(linear.x, linear.y, linear.z).linear_to_srgb()
