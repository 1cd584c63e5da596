#!/usr/bin/env bash
# Holds this checkout to the first release: its API, its data folders and its Python client must keep working.
# It needs the repository's history, a build of this checkout, and the Python client's test dependencies.
set -euo pipefail
cd "$(dirname "$0")/.."

RELEASE=dc00629
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git archive "$RELEASE" | tar -x -C "$old"
(cd "$old" && npm ci --silent --no-audit --no-fund)

npx tsx scripts/check-release.ts "$old"

# Its tests expect the client to know every field of an answer, but fields may be added.
tests=$old/clients/python/tests/test_client.py
sed -i 's/in data.items():/in (f for f in data.items() if hasattr(decoded, generate.python_name(f[0]))):/' "$tests"
PYTHONPATH="$old/clients/python/src" scripts/with-service.sh pytest --quiet "$tests"
