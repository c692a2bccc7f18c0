#!/usr/bin/env bash
# lint.sh lint checks the sources; lint.sh format rewrites them. Run it through ./run.
set -euo pipefail

cpp_files() { find "$@" -name '*.cpp' -o -name '*.hpp' | sort; }
prettier() { npx prettier --log-level warn "$1" '{shell/page,shell/package,scripts,tests}/**/*.{js,ts,mts,html}' eslint.config.js; }

if [ "$1" = format ]; then
  cpp_files core web shell tests | xargs clang-format -i
  prettier --write
  exit
fi

cpp_files core web shell tests | xargs clang-format --dry-run --Werror
prettier --check
npx eslint .
npx tsc
shellcheck -x run .ci/run scripts/*.sh

# tidy BUILD_FOLDER PATTERN [OPTION...] checks the units of that build whose paths match.
tidy() {
  node -p "require('./$1/compile_commands.json').map(({ file }) => file).join('\n')" |
    sort -u | grep -E "$2" |
    xargs -d '\n' -P "$(getconf _NPROCESSORS_ONLN)" -n 1 clang-tidy --quiet -p "$1" "${@:3}" 2>&1 |
    { grep -v 'warnings\? generated' || true; }
}
tidy build/sanitized .
# These compile only with Emscripten, whose driver adds flags that clang-tidy must be told.
read -ra flags < <(em++ --cflags)
tidy build/wasm 'web[_/](ui|bindings)' "${flags[@]/#/--extra-arg=}"
echo "The linters found nothing."
