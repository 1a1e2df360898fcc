if(POLICY CMP0167) # from CMake 3.30, Boost's own package replaces the FindBoost module
  cmake_policy(SET CMP0167 NEW)
endif()
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)

set(KCOVER_USUAL_HEADERS <algorithm> <array> <atomic> <charconv> <chrono> <cmath> <deque>
  <filesystem> <fstream> <functional> <map> <memory> <mutex> <numeric> <optional> <queue> <set>
  <span> <sstream> <thread> <unordered_map> <variant> <gmpxx.h>)

# Gives a target the .cpp files of these folders. With KCOVER_UNITY the usual headers are compiled
# once for all targets, and the target is compiled as one unit, so that its files share their
# templates. A program that uses one file of a unit links them all: BY_FOLDER makes each folder a
# unit, for a target of which a program must link only a part.
function(kcover_sources target)
  cmake_parse_arguments(ARG "BY_FOLDER" "" "" ${ARGN})
  set(group ${target})
  foreach(folder ${ARG_UNPARSED_ARGUMENTS})
    get_filename_component(folder ${folder} ABSOLUTE)
    if(ARG_BY_FOLDER)
      get_filename_component(group ${folder} NAME)
    endif()
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${KCOVER_UNITY} UNITY_BUILD_MODE GROUP)
  target_link_libraries(${target} PRIVATE fmt::fmt Threads::Threads
    $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  if(KCOVER_UNITY AND target STREQUAL kcover_core)
    target_precompile_headers(${target} PRIVATE ${KCOVER_USUAL_HEADERS})
  elseif(KCOVER_UNITY)
    target_precompile_headers(${target} REUSE_FROM kcover_core)
  endif()
endfunction()

# For a target that spends its time in other targets. Optimised for size, it compiles in two thirds
# of the time, although it cannot use the precompiled headers then.
function(kcover_optimise_for_size target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
  set_target_properties(${target} PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endfunction()

# Makes the current folder the library kcover_NAME, which sees the headers of USES and LINKS and no
# others. Its users see those of USES too. Its sources are the .cpp files of the folder and of
# FOLDERS, a list for kcover_sources. Headers in include/kcover are public; the rest of include/ is
# shared within the project.
function(kcover_library name)
  cmake_parse_arguments(ARG "" "" "USES;LINKS;FOLDERS" ${ARGN})
  add_library(kcover_${name} STATIC)
  kcover_sources(kcover_${name} . ${ARG_FOLDERS})
  set_target_properties(kcover_${name} PROPERTIES EXPORT_NAME internal_${name})
  target_compile_features(kcover_${name} PUBLIC cxx_std_20)
  target_include_directories(kcover_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(kcover_${name} PUBLIC ${ARG_USES} PRIVATE ${ARG_LINKS})
  if(PROJECT_IS_TOP_LEVEL)
    install(TARGETS kcover_${name} EXPORT kcover)
    install(DIRECTORY include/kcover TYPE INCLUDE OPTIONAL)
  endif()
endfunction()

# The whole library, for other projects to link as kcover::kcover. Its parts are internal, but
# version 0.1 exported some of them by name, so each of those names stands for the whole.
function(kcover_whole_library)
  foreach(name kcover core sat reductions solver checkers verify benchmarks)
    add_library(kcover_as_${name} INTERFACE)
    add_library(kcover::${name} ALIAS kcover_as_${name})
    set_target_properties(kcover_as_${name} PROPERTIES EXPORT_NAME ${name})
    target_link_libraries(kcover_as_${name} INTERFACE ${ARGN})
    if(PROJECT_IS_TOP_LEVEL)
      install(TARGETS kcover_as_${name} EXPORT kcover)
    endif()
  endforeach()
endfunction()
