#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int *count = malloc(sizeof *count);
  if (!count)
    perror("malloc");
  *count = 0;
  free(count);
  return 0;
}
