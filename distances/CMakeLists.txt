kcover_library(distances USES kcover_core)
