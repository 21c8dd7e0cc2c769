/* The release of preCICE whose participant API this client follows, and Waveloom's own version. */
#pragma once

#define PRECICE_VERSION_MAJOR 3
#define PRECICE_VERSION_MINOR 3
#define PRECICE_VERSION_PATCH 1
#define PRECICE_VERSION "3.3.1"
#define PRECICE_VERSION_GREATER_EQUAL(major, minor, patch)                                      \
  (PRECICE_VERSION_MAJOR * 1000000L + PRECICE_VERSION_MINOR * 1000L + PRECICE_VERSION_PATCH >= \
   (major) * 1000000L + (minor) * 1000L + (patch))

/* A program that is also built against preCICE can guard Waveloom's additions with #ifdef WAVELOOM_VERSION. */
#define WAVELOOM_VERSION "1.1.0"
