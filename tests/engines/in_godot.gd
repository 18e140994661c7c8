# Run inside Godot. Loads the files in UPLAND_FOLDER, and saves what it finds in each as RGBA floats.
extends SceneTree

var folder = OS.get_environment("UPLAND_FOLDER") + "/"


func save(name, image):
	image.convert(Image.FORMAT_RGBAF)
	var file = File.new()
	file.open(folder + name + ".found", File.WRITE)
	file.store_buffer(image.get_data())
	file.close()


# The RAW file, in a node with the values that README.txt gives: where Godot puts each sample.
func place_raw(told):
	var raw = File.new()
	raw.open(folder + "heightmap.raw", File.READ)
	var side = int(sqrt(raw.get_len() / 2))
	var node = Spatial.new()
	node.scale = Vector3(told["Map Scale"][0], told["Map Scale"][1], told["Map Scale"][2])
	node.translation.y = told["Position Y"]
	var image = Image.new()
	image.create(side, side, false, Image.FORMAT_RGBAF)
	image.lock()
	for z in side:
		for x in side:
			var at = node.transform.xform(Vector3(x, lerp(told["Min Height"], told["Max Height"], raw.get_16() / 65535.0), z))
			image.set_pixel(x, z, Color(at.x, at.y, at.z))
	image.unlock()
	node.free()
	save("heightmap.raw", image)


func _init():
	for name in OS.get_environment("UPLAND_FILES").split(","):
		var image = Image.new()
		if image.load(folder + name) == OK:
			save(name, image)
	if File.new().file_exists(folder + "heightmap.raw"):
		place_raw(parse_json(OS.get_environment("UPLAND_VALUES")))
	quit()
