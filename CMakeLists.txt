cmake_minimum_required(VERSION 3.21)
project(kcover VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact sum-of-radii covers, and the reductions that make them hard")

option(KCOVER_TESTS "Build the tests" OFF)
option(KCOVER_WERROR "Treat compiler warnings as errors" OFF)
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
if(KCOVER_WERROR)
  # GCC 12 reports overlaps in std::string's operator+ that cannot happen.
  add_compile_options(-Werror $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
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
add_subdirectory(reductions)
add_subdirectory(solver)
add_subdirectory(verify)
add_subdirectory(benchmarks)

# The whole library, for other projects to link.
add_library(kcover_all INTERFACE)
add_library(kcover::kcover ALIAS kcover_all)
set_target_properties(kcover_all PROPERTIES EXPORT_NAME kcover)
target_link_libraries(kcover_all INTERFACE kcover_benchmarks)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(cli)
  include(cmake/package.cmake)
endif()
if(KCOVER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(KCOVER_SANITIZE)
  kcover_precompile(${PROJECT_SOURCE_DIR})
endif()
