# shellcheck shell=bash
# Functions that install whatever is missing. Sourced by ./run, from the project's root.

IMGUI_SHA256=0dace0e8e57d298eb6e93af12dc19420cb96330832f6495c733b90aeeef11f64
# shellcheck disable=SC2034
ALL_PARTS=(site native sanitized linters tests)

has() { command -v "$1" >/dev/null; }

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Away from Debian and its kin, the tools are the user's to install, and CMake fetches the libraries.
has_apt() { has apt-get; }

packages_of() {
  local build='cmake ninja-build libboost-dev libcli11-dev libeigen3-dev libfast-float-dev libfmt-dev
    libstb-dev nlohmann-json3-dev'
  case "$1" in
    site)
      echo "$build fonts-inter fonts-lmodern fonttools xz-utils"
      has emcmake || echo emscripten
      ;;
    native) echo "$build g++ libcairo2-dev pkgconf fonts-inter" ;;
    sanitized) echo "$build clang libclang-rt-dev doctest-dev libcairo2-dev pkgconf" ;;
    linters) echo clang-format clang-tidy shellcheck ;;
    tests) echo ccache git make time bsdutils chromium firefox-esr xvfb libegl1 libgl1 libgl1-mesa-dri libpci3 ;;
    peers) echo chromium python3-numpy r-cran-desolve ;;
    *) fail "There is no part $1. The parts are: ${ALL_PARTS[*]}." ;;
  esac
}

# need PART... installs for all of them at once, so that sudo asks for a password before the long
# builds and not between them.
need() {
  local part wanted=""
  for part in "$@"; do wanted+=" $(packages_of "$part")"; done
  has npm || wanted+=" nodejs npm ca-certificates"
  # shellcheck disable=SC2086
  need_packages $wanted
  need_node
  need_node_modules
  if [[ " $* " = *" site "* ]]; then
    for part in cmake ninja emcmake pyftsubset xz; do
      has "$part" || fail "poplab needs $part, which is not installed. See docs/building.md."
    done
    need_imgui
  fi
}

need_packages() {
  has_apt || return 0
  local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package in $(printf '%s\n' "$@" | sort -u); do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} = 0 ] && return 0
  local by_hand=("Have an administrator run this, and then try again:"
    "  apt-get update && apt-get install --no-install-recommends ${missing[*]}")
  echo "Installing ${missing[*]}"
  if [ "$(id -u)" != 0 ]; then
    has sudo || fail "That needs root, and this machine has no sudo." "${by_hand[@]}"
    sudo true || fail "That needs root, and sudo refused." "${by_hand[@]}"
    as_root=(sudo "${as_root[@]}")
  fi
  # A broken source that has nothing to do with these packages need not stop them.
  "${as_root[@]}" apt-get update -qq || true
  mkdir -p build
  "${as_root[@]}" apt-get install -q -y --no-install-recommends "${missing[@]}" >build/apt.log 2>&1 ||
    fail "$(tail -n 15 build/apt.log)" "The packages could not be installed. build/apt.log has the rest."
}

# 18.19 is the first whose test runner has all that the tests use. Debian 12 has 18.20.
need_node() {
  { has node && has npm && printf '%s\n' v18.19.0 "$(node --version)" | sort -C -V; } ||
    fail "poplab needs Node 18.19 or later, with npm. See docs/building.md."
}

# npm's scripts inherit its options. Those of an `npm install --global` or `npm pack --dry-run` that
# is building poplab must not reach the npm that is called from here.
own_npm() { npm "$@" --global=false --dry-run=false --json=false --no-update-notifier --loglevel=error; }

# Without --ignore-scripts, npm would run the package's `prepare`, which calls ./run.
need_node_modules() {
  [ node_modules/.package-lock.json -nt package-lock.json ] ||
    own_npm ci --include=dev --ignore-scripts --no-audit --no-fund
}

# Apart from the project's own packages, since only the benchmarks use it.
need_dopri() {
  [ -d build/peers/node_modules/dopri ] ||
    own_npm install --prefix build/peers --ignore-scripts --no-audit --no-fund dopri@0.0.13
}

# Writes the machine's package sources again as source-package sources, into a private folder.
copy_apt_sources() {
  local file
  for file in /etc/apt/sources.list /etc/apt/sources.list.d/*; do
    [ -f "$file" ] || continue
    case "$file" in
      *.sources) sed 's/^Types:.*/Types: deb-src/' "$file" >"$1/${file##*/}" ;;
      *.list) sed -n 's/^deb /deb-src /p' "$file" >"$1/${file##*/}" ;;
    esac
  done
}

# libimgui-dev has no .cpp files, so take them from the source package, changing nothing in the
# system. Where that has another version, CMake fetches the upstream release.
need_imgui() {
  { [ -d build/deps/imgui ] || ! has_apt; } && return 0
  local work="$PWD/build/deps/apt"
  local options=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/sources"
    -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
  echo "Fetching the source of Dear ImGui"
  mkdir -p "$work"/{sources,lists/partial,cache/archives/partial,imgui}
  copy_apt_sources "$work/sources"
  # Repositories without sources fail to update, which does not matter.
  apt-get "${options[@]}" update >"$work/log" 2>&1 || true
  if (cd "$work" && apt-get "${options[@]}" source --download-only imgui >>log 2>&1 &&
    sha256sum --check --status <<<"$IMGUI_SHA256  imgui_1.86+ds.orig.tar.xz"); then
    tar -xf "$work/imgui_1.86+ds.orig.tar.xz" -C "$work/imgui" --strip-components=1 --no-same-owner
    mv "$work/imgui" build/deps/imgui
    rm -rf "$work"
  else
    echo "The package sources do not have version 1.86 (see build/deps/apt/log), so CMake will fetch it"
  fi
}
