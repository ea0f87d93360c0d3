#!/bin/bash
# Fuzzes the readers under AddressSanitizer and UBSan. Needs clang, libclang-rt-dev and libomp-dev.
# Usage: tests/fuzz/run.sh [SECONDS_EACH [TARGET...]]. Corpora, logs and findings go to build/fuzz.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
out=$root/build/fuzz
files=$root/tests/problems/formats/files
seconds=${1:-300}
targets=("${@:2}")
((${#targets[@]})) || targets=(detect table edges grid toolbox mtx octave npy npz mat hif hgr benson typed)
mkdir -p "$out"

build() {
  local source
  for source in "$root"/{framework/text,problems/tensor/formats{,/zip},tests/fuzz}/*.cpp \
    "$root"/{framework/core/input_error,problems/tensor/parallel}.cpp; do
    # These parse nothing, and would bring in Armadillo.
    [[ $source == */@(inspect|read_input|components).cpp ]] || echo "#include \"$source\""
  done >"$out/all.cpp"
  "${CXX:-clang++}" -std=c++20 -fopenmp -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer,address,undefined \
    -fno-sanitize-recover=all -I "$root" "$out/all.cpp" -rdynamic -lfmt -lz -lzip -ldl -o "$out/readers.new"
  mv "$out/readers.new" "$out/readers"
}

# The tests' files, each with one more byte for the options.
seed() {
  local target=$1 file seeds
  case $target in
    detect) seeds=("$files"/*) ;;
    table) seeds=("$files"/*.{tns,csv}) ;;
    mat) seeds=("$files"/*{scipy,v6,v7[._]}*mat) ;;
    octave) seeds=("$files"/*{_text*,function.txt,special.txt}) ;;
    *) seeds=("$files"/*"$target"*) ;;
  esac
  mkdir -p "$out/$target"
  for file in "${seeds[@]}"; do
    [[ ! -f $file ]] || { cat "$file" && echo; } >"$out/$target/$(basename "$file")"
  done
  case $target in
    benson) printf '2\n3\n\f1\n2\n2\n3\n4\n\f1 a\n2 b c\n\n' ;;
    typed) printf 'shape = 2 2 2\n1 2 2 = 0.5\nA(2,1,1) = 1/3\na_111 = 4\n\n' ;;
    edges) printf 'source;target;weight\n"a b";c;0,5\n[1, 2]\n1 2 {\047weight\047: 2}\n\n' ;;
    *) printf '\xff\xfe1\0 \0002\0 \0003\0\r\0\n' ;;
  esac >"$out/$target/typed_seed"
}

[[ -n ${NO_BUILD:-} ]] || build
status=0
for target in "${targets[@]}"; do
  seed "$target"
  if CONTINUO_FUZZ=$target "$out/readers" -max_total_time="$seconds" -max_len=4096 -timeout=25 -malloc_limit_mb=256 \
    -artifact_prefix="$out/$target-" "$out/$target" 2>"$out/$target.log"; then
    echo "$target: $(grep '^Done' "$out/$target.log")"
  else
    echo "$target: FAILED, see $out/$target.log"
    status=1
  fi
done
exit $status
