#include <stdlib.h>

struct node { struct node *next; };
struct node *list(void);

int main(void) {
  for (struct node *n = list(); n; n = n->next)
    free(n);
  return 0;
}
