#pragma once

#include <precice/Exceptions.hpp>
#include <precice/Types.hpp>
#include <precice/export.h>
#include <precice/preciceC.h>
#include <precice/span.hpp>

#include <memory>
#include <string>
#include <vector>

namespace precice {

using string_view = span<const char>;

/// One rank of a coupled program; a process has one. preciceC.h explains the calls. They throw precice::Error.
class PRECICE_API Participant {
public:
  Participant(string_view participantName, string_view configurationFileName, int rank, int size);
  Participant(string_view participantName, string_view configurationFileName, int rank, int size, void *communicator);
  Participant(const Participant &) = delete;
  Participant &operator=(const Participant &) = delete;
  ~Participant();

  void initialize();
  void advance(double computedTimeStepSize);
  void finalize();

  bool requiresInitialData();
  bool requiresWritingCheckpoint();
  bool requiresReadingCheckpoint();

  bool isCouplingOngoing() const;
  bool isTimeWindowComplete() const;
  double getMaxTimeStepSize() const;
  int getMeshDimensions(string_view mesh) const;
  int getDataDimensions(string_view mesh, string_view data) const;

  bool requiresMeshConnectivityFor(string_view mesh) const;
  int getMeshVertexSize(string_view mesh) const;
  void resetMesh(string_view mesh);
  VertexID setMeshVertex(string_view mesh, span<const double> position);
  void setMeshVertices(string_view mesh, span<const double> coordinates, span<VertexID> ids);
  void setMeshEdge(string_view mesh, VertexID first, VertexID second);
  void setMeshEdges(string_view mesh, span<const VertexID> ids);
  void setMeshTriangle(string_view mesh, VertexID first, VertexID second, VertexID third);
  void setMeshTriangles(string_view mesh, span<const VertexID> ids);
  void setMeshQuad(string_view mesh, VertexID first, VertexID second, VertexID third, VertexID fourth);
  void setMeshQuads(string_view mesh, span<const VertexID> ids);
  void setMeshTetrahedron(string_view mesh, VertexID first, VertexID second, VertexID third, VertexID fourth);
  void setMeshTetrahedra(string_view mesh, span<const VertexID> ids);

  void writeData(string_view mesh, string_view data, span<const VertexID> ids, span<const double> values);
  void readData(string_view mesh, string_view data, span<const VertexID> ids, double relativeReadTime,
                span<double> values) const;
  bool requiresGradientDataFor(string_view mesh, string_view data) const;
  void writeGradientData(string_view mesh, string_view data, span<const VertexID> ids, span<const double> gradients);

  void setMeshAccessRegion(string_view mesh, span<const double> boundingBox) const;
  void getMeshVertexIDsAndCoordinates(string_view mesh, span<VertexID> ids, span<double> coordinates) const;
  void writeAndMapData(string_view mesh, string_view data, span<const double> coordinates, span<const double> values);
  void mapAndReadData(string_view mesh, string_view data, span<const double> coordinates, double relativeReadTime,
                      span<double> values) const;

  void startProfilingSection(string_view sectionName);
  void stopLastProfilingSection();

  // Waveloom's additions.
  void reportMetric(string_view name, double value);
  void rejectInput(string_view reason);
  void requestStop(string_view reason);
  void enableRollback();
  void enableRestart();
  bool requiresLoadingState() const;
  std::size_t getStateSize() const;
  void loadState(void *state, std::size_t bytes);
  bool requiresSavingState() const;
  void saveState(const void *state, std::size_t bytes);

private:
  // A program that was compiled against preCICE's headers gives this object the room of one pointer.
  alignas(void *) bool _open = true;
};

} // namespace precice
