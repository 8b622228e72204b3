#include <stdlib.h>

int main(void) {
  int *count;
  if ((count = (int *) malloc(sizeof *count)) == NULL)
    return 1;
  *count = 0;
  free(count);
  return 0;
}
