kcover_library(solver FOLDERS slots prices paper
  USES kcover_core LINKS kcover_sat Threads::Threads)
