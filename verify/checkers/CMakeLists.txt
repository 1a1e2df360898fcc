# The checkers see core alone: not the solver, its distances, CaDiCaL or the guessing of formats.
kcover_library(checkers FOLDERS covers certificate BY_FOLDER USES kcover_core)
# A test links a function of its own in place of this file's.
set_source_files_properties(certificate/rules.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
