#include "window_time.h"

#include <float.h>

#include "error.h"

static double scale(const WindowTime *window) { return window->size < UNBOUNDED ? window->size : 0; }

static double resolution(const WindowTime *window) {
  return 8 * DBL_EPSILON * ((window->start < 0 ? -window->start : window->start) + scale(window));
}

/* The round-off that is tolerated, which is larger if the program seems to count in single precision. */
static double round_off(const WindowTime *window, double time) {
  int single = time > -FLT_MAX && time < FLT_MAX && (double)(float)time == time;
  return (single ? 2e-7 : 1e-9) * scale(window) + resolution(window);
}

double wl_time_remaining(const WindowTime *window) {
  return window->size < UNBOUNDED ? window->size - window->elapsed : DBL_MAX;
}

double wl_time_sample_tolerance(const WindowTime *window) { return 1e-12 * scale(window) + resolution(window); }

double wl_time_offset(const WindowTime *window, double relative_time) {
  double tolerance = round_off(window, relative_time), offset = window->elapsed + relative_time;
  if (!(relative_time >= -tolerance && relative_time <= wl_time_remaining(window) + tolerance)) {
    wl_fail("readData at the relative time %.15g is outside the window: from t = %.15g it may be 0 to %.15g",
            relative_time, window->start + window->elapsed, wl_time_remaining(window));
  }
  return offset < 0 ? 0 : offset > window->size ? window->size : offset;
}

int wl_time_ends_window(const WindowTime *window, double step) {
  if (!(step > 0)) wl_fail("advance needs a positive step, not %.15g", step);
  if (window->open_ended && step >= UNBOUNDED) {
    wl_fail("advance needs a step of the program's own choice, since its steps are the windows: the case has"
            " time.window-from, or <time-window-size method=\"first-participant\">");
  }
  double tolerance = round_off(window, step), left = wl_time_remaining(window) - step;
  if (left < -tolerance) {
    wl_fail("advance by %.15g from t = %.15g passes the window's end; take at most getMaxTimeStepSize(), which is %.15g",
            step, window->start + window->elapsed, wl_time_remaining(window));
  }
  return left <= tolerance && left <= step / 2;
}

/* Kahan's summation. */
void wl_time_advance(WindowTime *window, double step) {
  double corrected = step - window->compensation, total = window->elapsed + corrected;
  window->compensation = (total - window->elapsed) - corrected;
  window->elapsed = total;
}
