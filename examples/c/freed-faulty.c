#include <stdlib.h>

static void drop(char *block) { free(block); }

int main(void) {
  char *name = malloc(8);
  drop(name);
  free(name);
  return 0;
}
