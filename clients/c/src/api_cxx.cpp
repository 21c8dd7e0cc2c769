// preCICE's C++ API, on top of the C one.
#include <precice/precice.hpp>

#include <exception>
#include <ostream>

extern "C" {
#include "launcher.h"
}

namespace precice {

static_assert(sizeof(Participant) == sizeof(void *), "programs are compiled for this size");

namespace {

/// A view as a C string.
class Name {
public:
  explicit Name(string_view view) : _text(view.begin(), view.end()) {}
  operator const char *() const { return _text.c_str(); }

private:
  std::string _text;
};

/// What was thrown in this step, and so the likely cause if the participant is destroyed now.
std::string &last_error() {
  static std::string &message = *new std::string; // Never destroyed, since a participant may be static too.
  return message;
}

[[noreturn]] void fail(const char *message) {
  last_error() = message;
  throw Error(message);
}

int vertices(const char *call, std::size_t count, int each, std::size_t values) {
  if (values != count * static_cast<std::size_t>(each)) {
    fail((std::string(call) + " got values of the wrong size: " + std::to_string(values) + ", where " +
          std::to_string(count) + " vertices need " + std::to_string(each) + " each")
             .c_str());
  }
  return static_cast<int>(count);
}

int points(const char *call, const Participant &participant, string_view mesh, string_view data,
           std::size_t coordinates, std::size_t values) {
  const int dimensions = participant.getMeshDimensions(mesh);
  const std::size_t count = coordinates / static_cast<std::size_t>(dimensions);
  vertices(call, count, dimensions, coordinates);
  return vertices(call, count, participant.getDataDimensions(mesh, data), values);
}

int cells(const char *call, std::size_t ids, std::size_t corners) {
  if (ids % corners != 0) fail((std::string(call) + " needs " + std::to_string(corners) + " ids for each cell").c_str());
  return static_cast<int>(ids / corners);
}

} // namespace

std::string getVersionInformation() { return precicec_getVersionInformation(); }

void tooling::printConfigReference(std::ostream &out, ConfigReferenceType) {
  out << "<!-- This library is Waveloom's. The page docs/precice.md of its manual lists the tags that it takes. -->\n";
}

void tooling::checkConfiguration(const std::string &filename, const std::string &, int) {
  waveloomc_setErrorHandler(fail);
  wl_check_configuration(filename.c_str());
}

Participant::Participant(string_view participantName, string_view configurationFileName, int rank, int size) {
  waveloomc_setErrorHandler(fail);
  precicec_createParticipant(Name(participantName), Name(configurationFileName), rank, size);
  last_error().clear();
}

Participant::Participant(string_view participantName, string_view configurationFileName, int rank, int size,
                         void *communicator) {
  waveloomc_setErrorHandler(fail);
  precicec_createParticipant_withCommunicator(Name(participantName), Name(configurationFileName), rank, size,
                                              communicator);
  last_error().clear();
}

Participant::~Participant() {
  if (!_open) return;
  const bool unwinding = last_error().empty() && std::uncaught_exceptions() > 0;
  waveloomc_abandon(unwinding ? "an exception was thrown" : last_error().c_str());
}

void Participant::initialize() { precicec_initialize(); }

void Participant::advance(double computedTimeStepSize) {
  precicec_advance(computedTimeStepSize);
  last_error().clear();
}

void Participant::finalize() {
  if (_open) precicec_finalize();
  _open = false;
}

bool Participant::requiresInitialData() { return precicec_requiresInitialData() != 0; }

bool Participant::requiresWritingCheckpoint() { return precicec_requiresWritingCheckpoint() != 0; }

bool Participant::requiresReadingCheckpoint() { return precicec_requiresReadingCheckpoint() != 0; }

bool Participant::isCouplingOngoing() const { return precicec_isCouplingOngoing() != 0; }

bool Participant::isTimeWindowComplete() const { return precicec_isTimeWindowComplete() != 0; }

double Participant::getMaxTimeStepSize() const { return precicec_getMaxTimeStepSize(); }

int Participant::getMeshDimensions(string_view mesh) const { return precicec_getMeshDimensions(Name(mesh)); }

int Participant::getDataDimensions(string_view mesh, string_view data) const {
  return precicec_getDataDimensions(Name(mesh), Name(data));
}

bool Participant::requiresMeshConnectivityFor(string_view mesh) const {
  return precicec_requiresMeshConnectivityFor(Name(mesh)) != 0;
}

int Participant::getMeshVertexSize(string_view mesh) const { return precicec_getMeshVertexSize(Name(mesh)); }

void Participant::resetMesh(string_view mesh) { precicec_resetMesh(Name(mesh)); }

VertexID Participant::setMeshVertex(string_view mesh, span<const double> position) {
  vertices("setMeshVertex", 1, getMeshDimensions(mesh), position.size());
  return precicec_setMeshVertex(Name(mesh), position.data());
}

void Participant::setMeshVertices(string_view mesh, span<const double> coordinates, span<VertexID> ids) {
  const int size = vertices("setMeshVertices", ids.size(), getMeshDimensions(mesh), coordinates.size());
  precicec_setMeshVertices(Name(mesh), size, coordinates.data(), ids.data());
}

void Participant::setMeshEdge(string_view mesh, VertexID first, VertexID second) {
  precicec_setMeshEdge(Name(mesh), first, second);
}

void Participant::setMeshEdges(string_view mesh, span<const VertexID> ids) {
  precicec_setMeshEdges(Name(mesh), cells("setMeshEdges", ids.size(), 2), ids.data());
}

void Participant::setMeshTriangle(string_view mesh, VertexID first, VertexID second, VertexID third) {
  precicec_setMeshTriangle(Name(mesh), first, second, third);
}

void Participant::setMeshTriangles(string_view mesh, span<const VertexID> ids) {
  precicec_setMeshTriangles(Name(mesh), cells("setMeshTriangles", ids.size(), 3), ids.data());
}

void Participant::setMeshQuad(string_view mesh, VertexID first, VertexID second, VertexID third, VertexID fourth) {
  precicec_setMeshQuad(Name(mesh), first, second, third, fourth);
}

void Participant::setMeshQuads(string_view mesh, span<const VertexID> ids) {
  precicec_setMeshQuads(Name(mesh), cells("setMeshQuads", ids.size(), 4), ids.data());
}

void Participant::setMeshTetrahedron(string_view mesh, VertexID first, VertexID second, VertexID third,
                                     VertexID fourth) {
  precicec_setMeshTetrahedron(Name(mesh), first, second, third, fourth);
}

void Participant::setMeshTetrahedra(string_view mesh, span<const VertexID> ids) {
  precicec_setMeshTetrahedra(Name(mesh), cells("setMeshTetrahedra", ids.size(), 4), ids.data());
}

void Participant::writeData(string_view mesh, string_view data, span<const VertexID> ids, span<const double> values) {
  const int size = vertices("writeData", ids.size(), getDataDimensions(mesh, data), values.size());
  precicec_writeData(Name(mesh), Name(data), size, ids.data(), values.data());
}

void Participant::readData(string_view mesh, string_view data, span<const VertexID> ids, double relativeReadTime,
                           span<double> values) const {
  const int size = vertices("readData", ids.size(), getDataDimensions(mesh, data), values.size());
  precicec_readData(Name(mesh), Name(data), size, ids.data(), relativeReadTime, values.data());
}

bool Participant::requiresGradientDataFor(string_view mesh, string_view data) const {
  return precicec_requiresGradientDataFor(Name(mesh), Name(data)) != 0;
}

void Participant::writeGradientData(string_view mesh, string_view data, span<const VertexID> ids,
                                    span<const double> gradients) {
  if (!requiresGradientDataFor(mesh, data)) return;
  const int each = getDataDimensions(mesh, data) * getMeshDimensions(mesh);
  const int size = vertices("writeGradientData", ids.size(), each, gradients.size());
  precicec_writeGradientData(Name(mesh), Name(data), size, ids.data(), gradients.data());
}

void Participant::setMeshAccessRegion(string_view mesh, span<const double> boundingBox) const {
  vertices("setMeshAccessRegion", 2, getMeshDimensions(mesh), boundingBox.size());
  precicec_setMeshAccessRegion(Name(mesh), boundingBox.data());
}

void Participant::getMeshVertexIDsAndCoordinates(string_view mesh, span<VertexID> ids, span<double> coordinates) const {
  const int size = vertices("getMeshVertexIDsAndCoordinates", ids.size(), getMeshDimensions(mesh), coordinates.size());
  precicec_getMeshVertexIDsAndCoordinates(Name(mesh), size, ids.data(), coordinates.data());
}

void Participant::writeAndMapData(string_view mesh, string_view data, span<const double> coordinates,
                                  span<const double> values) {
  const int size = points("writeAndMapData", *this, mesh, data, coordinates.size(), values.size());
  precicec_writeAndMapData(Name(mesh), Name(data), size, coordinates.data(), values.data());
}

void Participant::mapAndReadData(string_view mesh, string_view data, span<const double> coordinates,
                                 double relativeReadTime, span<double> values) const {
  const int size = points("mapAndReadData", *this, mesh, data, coordinates.size(), values.size());
  precicec_mapAndReadData(Name(mesh), Name(data), size, coordinates.data(), relativeReadTime, values.data());
}

void Participant::startProfilingSection(string_view sectionName) { precicec_startProfilingSection(Name(sectionName)); }

void Participant::stopLastProfilingSection() { precicec_stopLastProfilingSection(); }

void Participant::reportMetric(string_view name, double value) { waveloomc_reportMetric(Name(name), value); }

void Participant::rejectInput(string_view reason) { waveloomc_rejectInput(Name(reason)); }

void Participant::requestStop(string_view reason) { waveloomc_requestStop(Name(reason)); }

void Participant::enableRollback() { waveloomc_enableRollback(); }

void Participant::enableRestart() { waveloomc_enableRestart(); }

bool Participant::requiresLoadingState() const { return waveloomc_requiresLoadingState() != 0; }

std::size_t Participant::getStateSize() const { return waveloomc_getStateSize(); }

void Participant::loadState(void *state, std::size_t bytes) { waveloomc_loadState(state, bytes); }

bool Participant::requiresSavingState() const { return waveloomc_requiresSavingState() != 0; }

void Participant::saveState(const void *state, std::size_t bytes) { waveloomc_saveState(state, bytes); }

} // namespace precice
