kcover_library(benchmarks FOLDERS generators exports exports/formats exports/solutions suites
  USES kcover_verify LINKS kcover_sat kcover::nettle Threads::Threads)

# Each file in measure/ is one measurement program; benchmarks/run builds and runs it.
file(GLOB programs CONFIGURE_DEPENDS measure/*.cpp)
foreach(program ${programs})
  get_filename_component(name ${program} NAME_WE)
  add_executable(measure-${name} ${program})
  set_target_properties(measure-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(NOT KCOVER_TESTS OR KCOVER_SANITIZE)
    set_target_properties(measure-${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  target_link_libraries(measure-${name} PRIVATE kcover_benchmarks kcover_sat fmt::fmt
    nlohmann_json::nlohmann_json)
endforeach()
add_dependencies(measure-certificates kcover-check)
