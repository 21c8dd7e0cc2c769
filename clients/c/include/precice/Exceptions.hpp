#pragma once

#include <precice/export.h>

#include <stdexcept>

namespace precice {

/// A call that is wrong or out of order, or the loss of Waveloom.
class PRECICE_API Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

} // namespace precice
