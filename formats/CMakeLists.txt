kcover_library(formats FOLDERS metrics exports solutions USES kcover_core
  LINKS kcover_distances EXPAT::EXPAT kcover::utf8proc)
