// One side of a workload of README.md, as a program. The same source is compiled against preCICE and against our client.
// usage: participant CONFIG A|B synthetic|mapping key=value...
// With ranks=N it forks into N ranks, which share the values. Each ends with one line, "RESULT {json}".
#include <precice/precice.hpp>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <map>
#include <string>
#include <vector>

namespace {

using Values = std::vector<double>;
using Ids = std::vector<int>;

constexpr double GOLDEN = 0.6180339887498949, TAU = 0.001, WINDOW = 0.1;

std::map<std::string, double> options{{"ranks", 1}}, result;
int rank = 0;

// The first of a rank's values, among those of all ranks.
int first_value(int of_rank) { return options.at("size") * of_rank / options.at("ranks"); }

// The coordinate of this rank's value i.
double position(size_t i) { return (first_value(rank) + i + 0.5) / options.at("size"); }

double seconds(clockid_t clock) {
  timespec t;
  clock_gettime(clock, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

double frac(double y) { return y - std::floor(y); }

void stamp(const std::string &event) {
  result[event + "_wall"] = seconds(CLOCK_MONOTONIC);
  result[event + "_cpu"] = seconds(CLOCK_PROCESS_CPUTIME_ID);
}

// Under preCICE, A works on B's mesh, so that neither library maps anything.
std::string lay_line(precice::Participant &coupling, bool is_a, Ids &ids) {
  Values xy(2 * ids.size());
  if (is_a && options.at("direct") != 0) {
    coupling.setMeshAccessRegion("MeshB", Values{-1, 2, -1, 1});
    coupling.initialize();
    coupling.getMeshVertexIDsAndCoordinates("MeshB", ids, xy);
    return "MeshB";
  }
  const std::string mesh = is_a ? "MeshA" : "MeshB";
  for (size_t i = 0; i < ids.size(); i++) xy[2 * i] = position(i);
  coupling.setMeshVertices(mesh, xy, ids);
  coupling.initialize();
  return mesh;
}

void synthetic(precice::Participant &coupling, bool is_a) {
  const int first = first_value(rank), m = first_value(rank + 1) - first;
  const int steps = options.at(is_a ? "steps_a" : "steps_b"), warm_up = options.at("warm_up");
  const double h = WINDOW / steps, r = h / TAU;
  Values a(is_a ? m : 0), w(a.size()), u(m), f(m), checkpoint;
  for (size_t i = 0; i < a.size(); i++) {
    a[i] = 0.2 + 2.3 * position(i);
    w[i] = 1 + 4 * frac(GOLDEN * (first + i));
  }
  Ids ids(m);
  const std::string mesh = lay_line(coupling, is_a, ids);

  for (int window = 0; coupling.isCouplingOngoing();) {
    if (coupling.requiresWritingCheckpoint()) {
      if (window == warm_up) stamp("ready");
      if (!is_a) checkpoint = u;
    }
    for (int k = 1; k <= steps; k++) {
      const double dt = k == steps ? coupling.getMaxTimeStepSize() : h, t = window * WINDOW + k * h;
      coupling.readData(mesh, is_a ? "u" : "f", ids, dt, is_a ? u : f);
      if (is_a) {
        for (int i = 0; i < m; i++) {
          const double p = frac(w[i] * t), q = p * (1 - p);
          f[i] = 16 * q * q - a[i] * u[i];
        }
      } else {
        for (int i = 0; i < m; i++) u[i] = (u[i] + r * f[i]) / (1 + r);
      }
      coupling.writeData(mesh, is_a ? "f" : "u", ids, is_a ? f : u);
      coupling.advance(dt);
    }
    result["iterations"] += window >= warm_up;
    if (!coupling.requiresReadingCheckpoint()) {
      window++;
    } else if (!is_a) {
      u = checkpoint;
    }
  }
  stamp("done");
  double squares = 0;
  for (double value : u) squares += value * value;
  result["checksum"] = std::sqrt(squares / options.at("size"));
}

void mapping(precice::Participant &coupling, bool is_a) {
  const int n = options.at("size");
  const std::string mesh = is_a ? "MeshA" : "MeshB";
  Values xyz(3 * size_t(n)), g(n), values(n);
  Ids ids(n);
  for (int i = 0; i < n; i++) {
    const double c = 1 - (2 * i + 1.0) / n, s = std::sqrt(1 - c * c);
    const double angle = 2 * M_PI * frac(GOLDEN * i) + (is_a ? 0 : 1);
    double *p = &xyz[3 * size_t(i)];
    p[0] = s * std::cos(angle), p[1] = s * std::sin(angle), p[2] = c;
    if (!is_a) std::rotate(p, p + 2, p + 3);
    g[i] = std::sin(3 * p[0]) * std::cos(2 * p[1]) + std::exp(p[2]);
  }
  coupling.setMeshVertices(mesh, xyz, ids);
  stamp("meshed");
  coupling.initialize(); // B builds the mapping here, and maps the first field.
  stamp("ready");

  int k = 0;
  while (coupling.isCouplingOngoing()) {
    const double dt = coupling.getMaxTimeStepSize();
    k++;
    if (is_a) {
      for (int i = 0; i < n; i++) values[i] = k * g[i];
      coupling.writeData(mesh, "f", ids, values);
    } else {
      coupling.readData(mesh, "f", ids, dt, values);
    }
    coupling.advance(dt);
  }
  stamp("done");
  double &worst = result["max_error"];
  for (int i = 0; i < n; i++) {
    const double error = std::fabs(values[i] / k - g[i]);
    if (std::isnan(error) || error > worst) worst = error;
  }
}

} // namespace

int main(int argc, char **argv) {
  if (argc < 4) {
    std::fputs("usage: participant CONFIG A|B synthetic|mapping key=value...\n", stderr);
    return 2;
  }
  for (int i = 4; i < argc; i++) {
    const std::string pair = argv[i];
    options[pair.substr(0, pair.find('='))] = std::stod(pair.substr(pair.find('=') + 1));
  }
  const std::string config = argv[1], side = argv[2], workload = argv[3];
  const int ranks = options.at("ranks");
  for (int child = 1; child < ranks && rank == 0; child++) {
    const pid_t pid = fork();
    if (pid < 0) return std::perror("cannot start a rank"), 1;
    if (pid == 0) rank = child;
  }
  precice::Participant coupling(side, config, rank, ranks);
  (workload == "mapping" ? mapping : synthetic)(coupling, side == "A");
  std::ifstream status("/proc/self/status"); // Unlike ru_maxrss, this leaves out the process that launched it.
  for (std::string line; std::getline(status, line);) {
    if (line.rfind("VmHWM:", 0) == 0) result["peak_kb"] = std::stod(line.substr(6));
  }
  coupling.finalize();
  const char *separator = "RESULT {";
  for (const auto &[key, value] : result) {
    std::printf("%s\"%s\":%.17g", separator, key.c_str(), value);
    separator = ",";
  }
  std::puts("}");
  while (wait(nullptr) > 0) {
  }
}
