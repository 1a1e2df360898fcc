# A target sees only the headers of the targets that it uses. These tests fail if one of them is
# given a way through a wall, or if a source reaches past its folders with a relative path.
function(kcover_wall target)
  add_test(NAME build/wall/${target}
    COMMAND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/wall.sh $<TARGET_PROPERTY:${target},SOURCE_DIR>
      "$<JOIN:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>,:>" ${ARGN}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

kcover_wall(kcover_core distances sat process formats reductions solver verify benchmarks)
kcover_wall(kcover_solver reductions formats process verify benchmarks)
kcover_wall(kcover_checkers solver distances sat formats process reductions benchmarks)
kcover_wall(kcover-check solver distances sat formats process reductions benchmarks)
