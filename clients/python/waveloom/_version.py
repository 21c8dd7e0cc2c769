"""The versions that programs may ask for."""

VERSION = "1.1.0"

# The release of preCICE whose participant API this client follows.
PRECICE_VERSION = "3.3.1"


def get_version_information() -> bytes:
    """The API's version and then Waveloom's, separated by a semicolon. Bytes, as in pyprecice."""
    return f"{PRECICE_VERSION};Waveloom {VERSION}".encode()
