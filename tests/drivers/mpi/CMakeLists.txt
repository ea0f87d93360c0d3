if(NOT TARGET continuo-mpi OR NOT MPIEXEC_EXECUTABLE)
  return()
endif()
continuo_add_test(mpi continuo_process)
add_dependencies(test_mpi continuo continuo-mpi)
target_compile_definitions(test_mpi PRIVATE CONTINUO_MPIEXEC="${MPIEXEC_EXECUTABLE}")
# Open MPI leaks by design, and the sanitizers would spoil the test of peak memory.
set_tests_properties(mpi PROPERTIES LABELS unsanitized)
