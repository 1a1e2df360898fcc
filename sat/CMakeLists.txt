kcover_library(sat USES kcover_core LINKS kcover::cadical)
