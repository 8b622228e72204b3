#include <stdio.h>
#include <stdlib.h>

static void enter(void) { puts("enter"); }
static void leave(void) { puts("leave"); }
static void alloc(char **into, int size) { *into = malloc(size); }

int main(int argc, char **argv) {
  char *outside, *inside;
  int size = argc > 1 ? atoi(argv[1]) : 1;
  alloc(&outside, 7);
  enter();
  alloc(&inside, size);
  leave();
  free(inside);
  free(outside);
  return 0;
}
