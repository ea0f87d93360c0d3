#!/bin/bash
# Fuzzes the configuration's reader, its values and a sweep's lists. Needs clang and libclang-rt-dev.
# Usage: tests/fuzz/configuration/run.sh [SECONDS]. The corpus, the log and findings go to build/fuzz.
set -euo pipefail
cd "$(dirname "$0")/../../.."
out=build/fuzz/configuration
mkdir -p $out

printf '#include "%s"\n' framework/{text/*,core/input_error,config/{ini,suggest,values}}.cpp \
  drivers/cli/sweep_values.cpp tests/fuzz/configuration/target.cpp >$out.cpp
"${CXX:-clang++}" -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer,address,undefined \
  -fno-sanitize-recover=all -I . $out.cpp -lfmt -lz -lboost_program_options -o ${out}_target

cp docs/examples/*/*.ini $out
printf 'Title\n[sweep]\na.b = 1 to 5 step 2, "x", (1,2)\n  0,5; 3 \\\n0 to 1 count 3 ; note' >$out/sweep
${out}_target -max_total_time="${1:-300}" -max_len=1024 -timeout=25 -artifact_prefix=$out- $out 2>$out.log ||
  { echo "configuration: FAILED, see $out.log"; exit 1; }
echo "configuration: $(grep '^Done' $out.log)"
