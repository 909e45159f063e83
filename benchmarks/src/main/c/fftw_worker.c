/* Answers each line "SAMPLES STEPS" with the time of fftw_step.c. Staying alive keeps FFTW's plans,
 * which at large sizes take far longer to find than to measure. */
#include <time.h>

/* The Java side counts its thread's CPU time too. */
#undef CLOCK_MONOTONIC
#define CLOCK_MONOTONIC CLOCK_THREAD_CPUTIME_ID
#define main fftw_step_main
#include "fftw_step.c"
#undef main

int main(void) {
  int n, steps;
  while (scanf("%d %d", &n, &steps) == 2) {
    printf("%.3f\n", fmin(time_step(n, steps, 1), time_step(n, steps, 0)));
    fflush(stdout);
  }
  return 0;
}
