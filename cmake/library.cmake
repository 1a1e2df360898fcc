if(POLICY CMP0167) # from CMake 3.30, Boost's own package replaces the FindBoost module
  cmake_policy(SET CMP0167 NEW)
endif()
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)

# Makes the current folder the library kcover_NAME, which sees the headers of USES and no others.
# Its sources are the .cpp files of the folder and of FOLDERS. Headers in include/kcover are
# public; the rest of include/ is shared within the project only.
function(kcover_library name)
  cmake_parse_arguments(ARG "" "" "USES;LINKS;FOLDERS" ${ARGN})
  list(TRANSFORM ARG_FOLDERS APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp ${ARG_FOLDERS})
  add_library(kcover_${name} STATIC ${sources})
  set_target_properties(kcover_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(kcover_${name} PUBLIC cxx_std_20)
  target_include_directories(kcover_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(kcover_${name} PUBLIC ${ARG_USES}
    PRIVATE fmt::fmt ${ARG_LINKS} $<BUILD_INTERFACE:Boost::headers>
            $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  add_library(kcover::${name} ALIAS kcover_${name})
  if(PROJECT_IS_TOP_LEVEL)
    install(TARGETS kcover_${name} EXPORT kcover)
    install(DIRECTORY include/kcover TYPE INCLUDE OPTIONAL)
  endif()
endfunction()

# Precompiles the usual system headers for each larger target in and below a folder, which saves a
# third of the time. It would hide a missing #include, so ordinary builds go without.
function(kcover_precompile folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    get_target_property(sources ${target} SOURCES)
    list(LENGTH sources count)
    if(count GREATER 3)
      target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <filesystem> <fstream>
        <functional> <map> <memory> <set> <sstream> <unordered_map> <variant> <gmpxx.h>)
    endif()
  endforeach()
  get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(inner ${folders})
    kcover_precompile(${inner})
  endforeach()
endfunction()
