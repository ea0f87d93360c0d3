# The Debian packages that the project needs, and a function that installs the missing ones. To be sourced.

build_packages=(g++ cmake ninja-build libarmadillo-dev libopenblas-openmp-dev libboost-dev
  libboost-program-options-dev libboost-test-dev
  nlohmann-json3-dev libfmt-dev libfast-float-dev libsuitesparse-dev libhwy-dev libmatio-dev libhdf5-dev libzip-dev zlib1g-dev)
test_packages=(git dpkg-dev file libopenmpi-dev openmpi-bin chromium)
lint_packages=(clang-format clang-tidy libomp-dev)

install_missing() {
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ! command -v apt-get >/dev/null; then
    echo "This is not a Debian system. Install the equivalents of: ${missing[*]}" >&2
    return 1
  fi
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}
