kcover_library(core FOLDERS distances formats metrics USES kcover::gmpxx
  LINKS ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA EXPAT::EXPAT kcover::utf8proc
        Threads::Threads)
set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS KCOVER_VERSION="${PROJECT_VERSION}")

# A library of its own, so that the checkers can use core without CaDiCaL.
add_subdirectory(sat)
