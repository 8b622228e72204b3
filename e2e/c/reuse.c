/* Frees more blocks than a monitor holds back. With an argument, it then uses one. */
#include <stdlib.h>

int main(int count, char **arguments) {
  char *blocks[3];
  for (int round = 0; round < 50000; round++) {
    for (int i = 0; i < 3; i++) {
      blocks[i] = malloc(8);
      if (!blocks[i])
        return 2;
      blocks[i][4] = 0;
    }
    for (int i = 0; i < 3; i++)
      free(blocks[i]);
  }
  char *middle = blocks[1] + 4;
  char *next = malloc(8);
  free(next);
  if (count < 2 || !arguments[1])
    return 0;
  return *middle;
}
