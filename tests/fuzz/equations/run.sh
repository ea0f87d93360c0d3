#!/bin/bash
# Fuzzes the expression compiler under AddressSanitizer and UBSan. Needs clang and libclang-rt-dev.
# Usage: tests/fuzz/equations/run.sh [SECONDS]. The corpus, the log and findings go to build/fuzz.
set -euo pipefail
root=$(cd "$(dirname "$0")/../../.." && pwd)
out=$root/build/fuzz
mkdir -p "$out/equations"

for source in "$root"/framework/{text/*,core/input_error,config/{ini,settings,suggest,values}}.cpp \
  "$root"/{problems,tests/fuzz}/equations/*.cpp; do
  # These two would bring in the whole engine.
  [[ $source == */module.cpp || $source == */restart.cpp ]] || echo "#include \"$source\""
done >"$out/equations.cpp"
"${CXX:-clang++}" -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -DARMA_DONT_USE_WRAPPER \
  -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I "$root" "$out/equations.cpp" \
  -lfmt -lz -lboost_program_options -o "$out/equations_target"

cp "$root"/docs/examples/{reactor,isola,kepler}.ini "$out/equations"
echo -n '-x^-2**p / (1.5e-3 + min(x, p, pi)) * atan2(sqrt(x), .5) - tanh(abs(x))' >"$out/equations/expression"
grep -o '{"[a-z0-9]*"' "$root/problems/equations/operation.cpp" | sed 's/^{//; s/"$/("/' >"$out/equations.dict"

if "$out/equations_target" -max_total_time="${1:-300}" -max_len=4096 -timeout=25 -malloc_limit_mb=256 \
  -dict="$out/equations.dict" -artifact_prefix="$out/equations-" "$out/equations" 2>"$out/equations.log"; then
  echo "equations: $(grep '^Done' "$out/equations.log")"
else
  echo "equations: FAILED, see $out/equations.log"
  exit 1
fi
