/* Marks what the library exports. */
#pragma once

#ifndef PRECICE_API
#define PRECICE_API __attribute__((visibility("default")))
#endif
#ifndef PRECICE_NO_EXPORT
#define PRECICE_NO_EXPORT __attribute__((visibility("hidden")))
#endif
#ifndef PRECICE_DEPRECATED
#define PRECICE_DEPRECATED __attribute__((deprecated))
#endif
