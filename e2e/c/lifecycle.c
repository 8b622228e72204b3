/* A lock is taken before main, and given back after it. An argument names the step to leave out. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int early, late;
static const char *skipped = "";

void lock(int *mutex) { printf("lock %s\n", mutex == &early ? "early" : "late"); }
void unlock(int *mutex) { printf("unlock %s\n", mutex == &early ? "early" : "late"); }

__attribute__((constructor)) static void setup(void) { lock(&early); }

__attribute__((destructor)) static void teardown(void) {
  if (strcmp(skipped, "destructor"))
    unlock(&early);
}

static void handler(void) { unlock(&late); }

int main(int argc, char **argv) {
  setbuf(stdout, 0);
  skipped = argc > 1 ? argv[1] : "";
  atexit(handler);
  if (strcmp(skipped, "main"))
    lock(&late);
  if (argc > 2)
    exit(0);
}
