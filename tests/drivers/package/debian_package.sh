# Makes the Debian package, reads its dependencies, and runs the program from its unpacked files.
source "$(dirname "$0")/common.sh"
needs dpkg-shlibdeps

cpack --config "$build/CPackConfig.cmake" -B packages -D CPACK_COMPONENTS_ALL=main \
  -D CPACK_DEBIAN_COMPRESSION_TYPE=gzip >/dev/null
package=$(echo packages/continuo_*.deb)
for dependency in libopenblas0-openmp libgomp1 libboost-program-options; do
  expect $dependency dpkg-deb --field "$package" Depends
done
if dpkg-deb --field "$package" Depends | grep -q mpi; then
  echo "the main package depends on MPI" >&2
  exit 1
fi

dpkg-deb --extract "$package" root
expect "continuo run $scratch/root/usr/share/continuo/examples" root/usr/bin/continuo examples
expect eigenvalue root/usr/bin/continuo perron random --problem.order=3 --problem.dimension=4
