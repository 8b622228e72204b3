#include <stdlib.h>

struct node { struct node *next; };

int main(int count, char **arguments) {
  struct node *list = NULL, *next;
  while (count-- > 0) {
    struct node *first = malloc(sizeof *first);
    if (!first)
      break;
    first->next = list;
    list = first;
  }
  for (struct node *n = list; n; n = next) {
    next = n->next;
    free(n);
  }
  return 0;
}
