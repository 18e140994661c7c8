# shellcheck shell=bash
# Installs what the other scripts need. Source it; it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 1
ROOT=$PWD
JOBS=$(getconf _NPROCESSORS_ONLN)

fail() {
  echo "error: $*" >&2
  exit 1
}

# Debian 12 gets everything from apt. Elsewhere the user brings the tools, and CMake fetches the libraries.
on_debian_12() {
  grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  on_debian_12 || return 0
  local package missing=()
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# private_apt FOLDER "TYPE SUITE"...
# Sets the array `apt` to an apt-get that knows only those lists. The system's apt set-up is left alone.
private_apt() {
  local work=$1 mirror list
  shift
  rm -rf "$work"
  mkdir -p "$work"/{lists/partial,cache/archives/partial,parts}
  # shellcheck disable=SC2016  # apt, not the shell, expands these fields.
  mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
    awk '$1 == "bookworm" && !seen++ { print $2 }')
  [ -n "$mirror" ] || fail "apt lists no Debian bookworm mirror to take packages from"
  for list in "$@"; do
    echo "${list% *} [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror ${list#* } main"
  done >"$work/sources.list"
  apt=(apt-get -qq -o "Dir::Etc::sourcelist=$work/sources.list" -o "Dir::Etc::sourceparts=$work/parts"
    -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update >&2
}

# Unpacks Debian source packages, given as NAME/SUITE, into .deps/NAME. NAME/SUITE/upstream leaves out Debian's
# patches, and NAME/SUITE/boost takes one of Boost's header libraries.
fetch_debian_sources() {
  local entry missing=()
  for entry in "$@"; do
    [ -d ".deps/${entry%%/*}" ] || missing+=("$entry")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Fetching the sources of ${missing[*]}" >&2
  local work=$ROOT/.deps/apt apt
  private_apt "$work" "deb bookworm" "deb-src bookworm" "deb-src trixie"
  for entry in "${missing[@]}"; do
    if [[ $entry == */upstream ]]; then
      (cd "$work" && "${apt[@]}" source --download-only --tar-only "${entry%/*}" >/dev/null)
      mkdir "$work/unpacked"
      tar -xf "$work/${entry%%/*}"_*.orig.tar.gz -C "$work/unpacked" --strip-components=1
    elif [[ $entry == */boost ]]; then
      # Installing this package would remove the machine's own version of Boost.
      (cd "$work" && "${apt[@]}" download libboost1.81-dev >/dev/null)
      mkdir "$work/unpacked"
      dpkg-deb --fsys-tarfile "$work"/libboost*.deb |
        tar -x -C "$work/unpacked" --strip-components=2 "./usr/include/boost/${entry%%/*}"
    else
      (cd "$work" && "${apt[@]}" source --download-only "$entry" >/dev/null)
      dpkg-source --no-check --no-copy -x "$work/${entry%%/*}"_*.dsc "$work/unpacked" >/dev/null 2>&1
    fi
    mv "$work/unpacked" ".deps/${entry%%/*}"
  done
  rm -rf "$work"
}

# Lays a header-only Debian package out as its upstream is, so em++ never sees the host's whole include folder.
link_debian_headers() {
  local name=$1 package=$2 headers=$3 place=$4
  [ ! -e ".deps/$name/$place" ] || return 0
  mkdir -p "$(dirname ".deps/$name/$place")"
  ln -sfn "$headers" ".deps/$name/$place"
  cp "/usr/share/doc/$package/copyright" ".deps/$name/COPYRIGHT" 2>/dev/null ||
    echo "See the notices in this library's headers." >".deps/$name/COPYRIGHT"
}

setup_node_packages() {
  command -v npm >/dev/null || apt_install nodejs npm
  command -v npm >/dev/null || fail "Node.js 20 or later, with npm, is needed"
  if ! cmp -s package-lock.json node_modules/.installed-lock; then
    npm ci --ignore-scripts --no-audit --no-fund >&2
    cp package-lock.json node_modules/.installed-lock
  fi
}

setup_build() {
  apt_install emscripten node-acorn cmake ninja-build dpkg-dev xz-utils bzip2 \
    libglm-dev nlohmann-json3-dev libcli11-dev libstb-dev libtinygltf-dev \
    libxxhash-dev libfast-float-dev rapidjson-dev libutfcpp-dev
  local tool
  for tool in em++ cmake ninja; do
    command -v "$tool" >/dev/null || fail "$tool is not on the PATH. Install emsdk, CMake and Ninja, then try again"
  done
  if on_debian_12; then
    fetch_debian_sources imgui/trixie catch2/trixie zlib/bookworm libspng/bookworm tiff/bookworm tinyexr/bookworm \
      libwebp/bookworm libzstd/bookworm lerc/bookworm tinyxml2/bookworm openexr/trixie/upstream \
      proj/bookworm/upstream pfr/bookworm/boost
    link_debian_headers glm libglm-dev /usr/include/glm glm
    link_debian_headers json nlohmann-json3-dev /usr/include/nlohmann include/nlohmann
    link_debian_headers cli11 libcli11-dev /usr/include/CLI include/CLI
    link_debian_headers stb libstb-dev /usr/include/stb/stb_image.h stb_image.h
    link_debian_headers tinygltf libtinygltf-dev /usr/include/tiny_gltf.h tiny_gltf.h
    link_debian_headers xxhash libxxhash-dev /usr/include/xxhash.h xxhash.h
    link_debian_headers fast_float libfast-float-dev /usr/include/fast_float include/fast_float
    link_debian_headers rapidjson rapidjson-dev /usr/include/rapidjson include/rapidjson
    link_debian_headers utfcpp libutfcpp-dev /usr/include/utf8cpp source
    # Emscripten's optimiser needs Debian's acorn.
    export NODE_PATH=/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}
  fi
  setup_node_packages
}

# configure_wasm FOLDER [CMAKE OPTION]...
configure_wasm() {
  local folder=$1
  shift
  [ ! -f "$folder/build.ninja" ] || return 0
  # emcmake would pass Node a flag that it no longer takes, so the toolchain file is given directly.
  cmake -S . -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_CROSSCOMPILING_EMULATOR=node \
    "-DCMAKE_TOOLCHAIN_FILE=$(em-config EMSCRIPTEN_ROOT)/cmake/Modules/Platform/Emscripten.cmake" "$@" >/dev/null
}

# configure_native FOLDER [CMAKE OPTION]...
configure_native() {
  local folder=$1
  shift
  apt_install clang-14 libclang-rt-14-dev g++
  [ ! -f "$folder/build.ninja" ] || return 0
  local suffix=
  if on_debian_12; then suffix=-14; fi
  cmake -S . -B "$folder" -G Ninja "-DCMAKE_C_COMPILER=clang$suffix" "-DCMAKE_CXX_COMPILER=clang++$suffix" "$@" >/dev/null
}

build_targets() {
  local folder=$1
  shift
  cmake --build "$folder" -j "$JOBS" --target "$@" >&2
}

# Other programs that tests and benchmarks hold Upland against.
setup_tests() {
  apt_install chromium firefox-esr xvfb xauth libgl1-mesa-dri libegl1 libgl1 libpci3 unzip parallel \
    imagemagick openexr libmagickcore-6.q16-6-extra fonts-dejavu-core python3-{numpy,scipy,skimage,pil,gdal}
}

# unpack_from_sid PROGRAM [PACKAGE]...
# Debian 12's Godot and Blender are old. This unpacks the one in its suite sid, with all its libraries, and makes
# .deps/sid-PROGRAM/PROGRAM start it.
unpack_from_sid() {
  local home=$ROOT/.deps/sid-$1 work=$ROOT/.deps/apt-$1 apt package
  [ ! -x "$home/$1" ] || return 0
  echo "Fetching $1" >&2
  private_apt "$work" "deb sid"
  touch "$work/status"
  "${apt[@]}" -o "Dir::State::status=$work/status" install -y --download-only --no-install-recommends "$@" >&2
  mkdir -p "$home"
  for package in "$work"/cache/archives/*.deb; do dpkg -x "$package" "$home"; done
  rm -rf "$work"
  install scripts/lib/sid_program.sh "$home/$1"
}

# Elsewhere, the user has `godot` and `blender` on the PATH, or names them in GODOT, BLENDER and NEW_BLENDER.
setup_engines() {
  on_debian_12 || return 0
  apt_install blender
  unpack_from_sid godot libgl1 libglx-mesa0 libgl1-mesa-dri mesa-vulkan-drivers libxcursor1 libxinerama1 libxrandr2 \
    libxi6 libxkbcommon0
  unpack_from_sid blender python3-numpy
  export GODOT=${GODOT:-$ROOT/.deps/sid-godot/godot} NEW_BLENDER=${NEW_BLENDER:-$ROOT/.deps/sid-blender/blender}
}

export PYTHON=python3
if on_debian_12; then PYTHON=/usr/bin/python3; fi
