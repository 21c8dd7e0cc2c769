#pragma once

#include <precice/export.h>
#include <precice/preciceC.h>

#include <iosfwd>
#include <string>

namespace precice {

/// The API's version and then Waveloom's, separated by a semicolon.
PRECICE_API std::string getVersionInformation();

namespace tooling {

enum struct ConfigReferenceType { XML = 0, DTD = 1, MD = 2 };

/// Says, as a comment in that format, where Waveloom's manual lists the tags that it takes.
PRECICE_API void printConfigReference(std::ostream &out, ConfigReferenceType reftype);

/// Runs `waveloom check` on a configuration, for all of its participants. Throws precice::Error if that fails.
PRECICE_API void checkConfiguration(const std::string &filename, const std::string &participant, int size);

} // namespace tooling
} // namespace precice
