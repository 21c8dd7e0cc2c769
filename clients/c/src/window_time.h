/* A program's time within a window, summed so that round-off neither adds a step nor loses one. */
#pragma once

typedef struct {
  double start, size, elapsed;
  double compensation; /* The rounding error of `elapsed`, for Kahan's summation. */
  int open_ended;      /* Whether the next step ends the window, which may be as long as `size`. */
} WindowTime;

/* A window this long has no end. */
#define UNBOUNDED 1e300

double wl_time_remaining(const WindowTime *window);
/* A read this close to a sample's time gives the sample. */
double wl_time_sample_tolerance(const WindowTime *window);
/* The time since the window's start of a read. Fails outside the window. */
double wl_time_offset(const WindowTime *window, double relative_time);
/* Whether this step is the window's last. Fails if it is not positive or too long. */
int wl_time_ends_window(const WindowTime *window, double step);
void wl_time_advance(WindowTime *window, double step);
