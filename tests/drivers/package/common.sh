# Sourced by the tests of packaging, whose arguments are the source and build folders.
set -euo pipefail
source=$1
build=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect PATTERN COMMAND...: the command succeeds, and a line of its output matches.
expect() {
  local output
  output=$("${@:2}")
  grep -qE -- "$1" <<<"$output" || { printf '%s\nlacks /%s/:\n%s\n' "${*:2}" "$1" "$output" >&2; exit 1; }
}

# The circle u^2 + p^2 = 1 folds at p = 1 and p = -1.
expect_circle() {
  expect '(LP1|fold).*[ =]1\b' "$@"
  expect '(LP2|fold).*[ =]-1\b' "$@"
}

needs() { command -v "$1" >/dev/null || { echo "skipped: $1 is not installed"; exit 77; }; }
