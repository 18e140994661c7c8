#!/usr/bin/env bash
# Starts the Godot that is unpacked beside this file, on its own libraries.
home=$(dirname "$(readlink -f "$0")")
libraries=$(echo "$home"/usr/lib/*-linux-gnu)
export LIBGL_DRIVERS_PATH=$libraries/dri VK_DRIVER_FILES=$home/usr/share/vulkan/icd.d/lvp_icd.json
exec "$libraries"/ld-linux-*.so.? --library-path "$libraries:$libraries/pulseaudio" "$home/usr/bin/godot" "$@"
