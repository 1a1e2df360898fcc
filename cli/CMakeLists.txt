find_package(CLI11 2.1 REQUIRED)

# What both programs hold. It sees the checkers alone, and kcover-check sees nothing else.
add_library(cli_shared STATIC)
kcover_sources(cli_shared shared)
target_include_directories(cli_shared PUBLIC shared)
target_link_libraries(cli_shared PUBLIC kcover_checkers)

add_executable(kcover-check)
kcover_sources(kcover-check kcover-check)
target_link_libraries(kcover-check PRIVATE cli_shared)
# A test compares this map of the link with the list in docs/certificates.md.
target_link_options(kcover-check PRIVATE LINKER:-Map=${PROJECT_BINARY_DIR}/kcover-check.map)

add_executable(kcover)
kcover_sources(kcover .)
kcover_optimise_for_size(kcover)
target_link_libraries(kcover PRIVATE cli_shared kcover_benchmarks CLI11::CLI11)
add_dependencies(kcover kcover-check) # whoever builds the one expects the other

set_target_properties(kcover kcover-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS kcover kcover-check)

if(NOT KCOVER_SANITIZE)
  add_custom_command(OUTPUT kcover.1.gz kcover-check.1.gz kcover.bash DEPENDS kcover
    COMMAND kcover manual man > kcover.1
    COMMAND gzip -9nf kcover.1
    COMMAND ${CMAKE_COMMAND} -E copy kcover.1.gz kcover-check.1.gz
    COMMAND kcover manual bash > kcover.bash)
  add_custom_target(manual ALL DEPENDS kcover.1.gz kcover.bash)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/kcover.1.gz ${CMAKE_CURRENT_BINARY_DIR}/kcover-check.1.gz
    DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/kcover.bash RENAME kcover
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
