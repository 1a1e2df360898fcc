cmake_minimum_required(VERSION 3.21)
project(kcover VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Exact sum-of-radii covers, and the reductions that make them hard")

option(KCOVER_TESTS "Build the tests" OFF)
option(KCOVER_WERROR "Treat compiler warnings as errors" OFF)
option(KCOVER_UNITY "Compile each library as one unit, with precompiled headers" ON)
set(KCOVER_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
endif()

# No fused multiply-add: seeded output must not depend on the processor.
add_compile_options(-Wall -Wextra -Wshadow -ffp-contract=off)
# GCC 12 reports overlaps in std::string's operator+ that cannot happen.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(KCOVER_UNITY)
  # Collecting its own garbage less often saves GCC a twentieth of its time. A job takes 1.3 GB.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=600000>)
  # GCC stops inlining once a unit has grown by 40%, which leaves calls in the inner loops of ours.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)
endif()
if(KCOVER_WERROR)
  add_compile_options(-Werror)
  # The optimiser's guesses differ with each later GCC, and must not stop a user's build.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    foreach(guess alloc-size-larger-than= array-bounds dangling-pointer free-nonheap-object
                  maybe-uninitialized nonnull stringop-overflow stringop-overread use-after-free)
      add_compile_options($<$<CONFIG:Release>:-Wno-error=${guess}>)
    endforeach()
  endif()
endif()
if(KCOVER_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=${KCOVER_SANITIZE} -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${KCOVER_SANITIZE})
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/library.cmake)

add_subdirectory(core)
add_subdirectory(distances)
add_subdirectory(sat)
add_subdirectory(process)
add_subdirectory(formats)
add_subdirectory(reductions)
add_subdirectory(solver)
add_subdirectory(verify)
kcover_whole_library(kcover_verify kcover_formats)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(benchmarks)
  add_subdirectory(cli)
  include(cmake/package.cmake)
  if(KCOVER_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
