#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."
source drivers/packages.sh
install_missing "${build_packages[@]}" "${test_packages[@]}"

cmake --preset default "$@" >/dev/null
cmake --build --preset default --parallel "$(nproc)"
ctest --preset default --parallel "$(nproc)"
