#!/usr/bin/env bash
# Starts the program of this file's name that is unpacked beside it, on its own libraries.
home=$(dirname "$(readlink -f "$0")")
libraries=$(echo "$home"/usr/lib/*-linux-gnu)
export LIBGL_DRIVERS_PATH=$libraries/dri VK_DRIVER_FILES=$home/usr/share/vulkan/icd.d/lvp_icd.json
export BLENDER_SYSTEM_RESOURCES=$home/usr/share/blender BLENDER_SYSTEM_PYTHON=$home/usr
exec "$libraries"/ld-linux-*.so.? --library-path "$libraries:$home/usr/lib:$(echo "$libraries"/{pulseaudio,blas,lapack,libproxy} | tr ' ' :)" \
  "$home/usr/bin/$(basename "$0")" "$@"
