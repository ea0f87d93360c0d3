# Installs, moves the installation, then builds and runs the example projects against it.
source "$(dirname "$0")/common.sh"

cmake --install "$build" --prefix "$scratch/first" >/dev/null
mv first prefix
PATH=$scratch/prefix/bin:$PATH
examples=$scratch/prefix/share/continuo/examples

expect "libcontinuo_framework.* => $scratch/prefix/" ldd prefix/bin/continuo
expect "libcontinuo_problems.* => $scratch/prefix/" ldd prefix/bin/continuo
expect "continuo run $examples" continuo examples

# OpenBLAS is loaded by the first call that needs it, and not before.
expect '^0$' bash -c 'ldd prefix/bin/continuo | grep -c blas || true'
expect '3\.51' continuo bratu --problem.points=60 --linear.type=dense
expect 'raise ulimit -v' bash -c 'ulimit -v 200000; ! timeout -s KILL 60 continuo bratu --linear.type=dense 2>&1'

for project in module strategy client; do
  cp -r "$examples/$project" .
  cmake -S $project -B $project/build -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
  cmake --build $project/build
done

# t + 3 u - u^3 folds at t = 2 and t = -2.
expect '(LP1|fold).*[ =]2\b' continuo run module/cusp.ini
expect_circle continuo run strategy/circle.ini
expect_circle client/build/circle

# Each public header finds all that it includes.
for header in prefix/include/continuo/*.hpp; do
  "${CXX:-c++}" -std=c++20 -MM -Iprefix/include -Iprefix/include/continuo "$header" >/dev/null
done
