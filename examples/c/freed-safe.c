#include <stdlib.h>

struct node { struct node *next; };
struct node *list(void);

int main(void) {
  struct node *next;
  for (struct node *n = list(); n; n = next) {
    next = n->next;
    free(n);
  }
  return 0;
}
