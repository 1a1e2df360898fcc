kcover_library(process USES kcover_core)
