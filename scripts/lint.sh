#!/usr/bin/env bash
# lint.sh lint [FILE...] checks these sources, or all; lint.sh format rewrites them. Run it through ./run.
set -euo pipefail

CPP='^(core|web|shell|tests)/.*\.[ch]pp$'
# These compile only with Emscripten.
WEB_CPP='^web/(ui|bindings)/.*\.[ch]pp$'
TYPES=shell/package/scenario.d.mts

if [ $# -gt 1 ]; then
  sources=$(printf '%s\n' "${@:2}")
else
  sources=$(find .ci core web shell scripts tests run eslint.config.js -type f | sort)
fi

# among PATTERN COMMAND... gives it the sources that match, if there are any.
among() { { grep -E "$1" <<<"$sources" || true; } | xargs -r -d '\n' "${@:2}"; }
any() { grep -qE "$1" <<<"$sources"; }
prettier() { among '\.(js|ts|mts|html)$' npx prettier --log-level warn "$1"; }

if [ "$1" = format ]; then
  types=$(node scripts/scenario_types.js)
  echo "$types" >"$TYPES"
  among "$CPP" clang-format -i
  prettier --write
  exit
fi

among "$CPP" clang-format --dry-run --Werror
prettier --check
among '\.js$' npx eslint
if any '^(shell|scripts)/.*\.(js|ts|mts)$'; then npx tsc; fi
among '(^|/)run$|\.sh$' shellcheck -x
if any '^(shell/package|scripts)/' && ! node scripts/scenario_types.js | diff "$TYPES" -; then
  echo "$TYPES is not what the schema gives. ./run format writes it." >&2
  exit 1
fi

# tidy BUILD_FOLDER PATTERN [OPTION...] checks the units of that build that hold the sources that match.
tidy() {
  among "$2" node scripts/units.js "$1" |
    xargs -r -d '\n' -P "$(getconf _NPROCESSORS_ONLN)" -n 1 clang-tidy --quiet -p "$1" "${@:3}" 2>&1 |
    { grep -v 'warnings\? generated' || true; }
}
tidy build/sanitized "$CPP"
if any "$WEB_CPP"; then
  # Emscripten's driver adds flags that clang-tidy must be told.
  read -ra flags < <(em++ --cflags)
  tidy build/wasm "$WEB_CPP" "${flags[@]/#/--extra-arg=}"
fi
echo "The linters found nothing."
