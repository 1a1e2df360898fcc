# The solver sees neither the reductions nor the readers of other programs' files.
kcover_library(solver FOLDERS proof slots prices paper
  USES kcover_core LINKS kcover_distances kcover_sat)
