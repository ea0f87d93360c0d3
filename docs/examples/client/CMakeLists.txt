cmake_minimum_required(VERSION 3.22)
project(circle LANGUAGES CXX)

# Uses an installed Continuo, or with -DCONTINUO_GIT_URL=... builds one from its repository.
if(CONTINUO_GIT_URL)
  include(FetchContent)
  set(CONTINUO_BUILD_PROBLEMS OFF)
  FetchContent_Declare(continuo GIT_REPOSITORY ${CONTINUO_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(continuo)
else()
  find_package(continuo 1.0 REQUIRED)
endif()

add_executable(circle circle.cpp)
target_link_libraries(circle PRIVATE continuo::framework)
