// A program that knows only the binary interface of preCICE 3, as one compiled against its headers does.
#include <cstdio>
#include <stdexcept>
#include <string>

namespace precice {
template <typename T, std::size_t Extent = static_cast<std::size_t>(-1)> struct span {
  T *pointer;
  std::size_t size;
};
struct Error : std::runtime_error {};
std::string getVersionInformation();

struct Participant {
  Participant(span<const char>, span<const char>, int, int);
  ~Participant();
  void setMeshVertices(span<const char>, span<const double>, span<int>);
  void initialize();
  bool isCouplingOngoing() const;
  void writeData(span<const char>, span<const char>, span<const int>, span<const double>);
  void advance(double);
  void *implementation;
};
} // namespace precice

int main() {
  precice::Participant participant{{"second, with no terminator", 6}, {"", 0}, 0, 1};
  int ids[2];
  const double coordinates[] = {0, 1}, values[] = {4, 5};
  participant.setMeshVertices({"line", 4}, {coordinates, 2}, {ids, 2});
  try {
    participant.advance(0.1);
  } catch (const precice::Error &error) {
    std::printf("caught: %s\n", error.what());
  }
  participant.initialize();
  while (participant.isCouplingOngoing()) {
    participant.writeData({"line", 4}, {"x", 1}, {ids, 2}, {values, 2});
    participant.advance(0.1);
  }
  std::puts(precice::getVersionInformation().c_str());
}
