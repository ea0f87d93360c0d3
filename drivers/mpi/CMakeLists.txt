# Only this program needs MPI, and without MPI it is left out.
find_package(MPI QUIET COMPONENTS C)
if(NOT MPI_C_FOUND OR NOT TARGET continuo_cli)
  return()
endif()
find_package(OpenMP REQUIRED COMPONENTS CXX)

add_executable(continuo-mpi)
continuo_configure_target(continuo-mpi)
continuo_add_folders(continuo-mpi .)
target_compile_definitions(continuo-mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_link_libraries(continuo-mpi PRIVATE continuo_cli MPI::MPI_C OpenMP::OpenMP_CXX)
