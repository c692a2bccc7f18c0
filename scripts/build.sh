#!/usr/bin/env bash
# build.sh site | package | PRESET [TARGET...]. Run it through ./run.
set -euo pipefail

# With these, a copy of the sources in another folder, such as the one that npm makes for a git
# address, finds its objects in the compiler cache.
export CCACHE_BASEDIR="$PWD" CCACHE_NOHASHDIR=1
# Debian's Emscripten looks for its optimiser's modules here.
export NODE_PATH="${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs"

configure() {
  local command=(cmake --preset "$1" --log-level=WARNING)
  if [ "$1" = wasm ]; then command=(emcmake "${command[@]}"); fi
  if command -v ccache >/dev/null; then command+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  "${command[@]}"
}

build() {
  [ -f "build/$1/build.ninja" ] || configure "$1"
  cmake --build "build/$1" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${2:-all}" "${@:3}"
}

case "$1" in
  site)
    build wasm
    node scripts/bundle.js
    ;;
  package)
    build wasm all poplab
    node scripts/bundle.js
    node scripts/bundle_command.js
    ;;
  *) build "$@" ;;
esac
