#!/usr/bin/env bash
# npm's `prepare`: builds the package when it is packed, linked or installed from a git address.
set -euo pipefail

# npm also calls it after installing this folder's own dependencies, where no build is wanted.
if [[ "${npm_command:-}" =~ ^(ci|install)$ && "${INIT_CWD:-}" -ef . && "${npm_config_global:-}" != true ]]; then
  exit
fi
# Standard output is npm's, which prints the name of the packed file there.
exec ./run package >&2
