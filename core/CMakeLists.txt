# kcover-check links model/ and reading/, and nothing else of this library.
kcover_library(core FOLDERS model reading unpacking writing BY_FOLDER USES kcover::gmpxx
  LINKS ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA)
set_source_files_properties(model/version.cpp PROPERTIES
  COMPILE_DEFINITIONS KCOVER_VERSION="${PROJECT_VERSION}")
