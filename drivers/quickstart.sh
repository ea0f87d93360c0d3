#!/usr/bin/env bash
# Installs what is missing, builds the program and solves an example.
set -euo pipefail
cd "$(dirname "$0")/.."
source drivers/packages.sh
install_missing "${build_packages[@]}"

cmake --preset default >/dev/null
cmake --build --preset default --parallel "$(nproc)" --target continuo

echo
echo '$ build/bin/continuo run docs/examples/perron.ini'
build/bin/continuo run docs/examples/perron.ini
