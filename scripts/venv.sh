#!/usr/bin/env bash
# Makes .venv/NAME from scripts/requirements-NAME.txt, unless it is up to date.
set -euo pipefail
cd "$(dirname "$0")/.."

wanted="scripts/requirements-$1.txt"
venv=".venv/$1"
if ! cmp -s "$wanted" "$venv/installed.txt"; then
  python3 -m venv --clear "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile --requirement "$wanted"
  # Python compiles a module at its first import, but cannot save the result from the sandbox.
  # -E ignores PYTHONDONTWRITEBYTECODE.
  if [ "$1" = test ]; then "$venv/bin/python" -E -c "import numpy.random, pandas"; fi
  cp "$wanted" "$venv/installed.txt"
fi
