/* A stack in a struct is emptied by as many pops as it had pushes. */
void reach_error(void);
int input(void);

struct stack {
  int depth;
};

static void push(struct stack *s) { s->depth++; }

static void pop(struct stack *s) {
  if (s->depth <= 0)
    reach_error();
  s->depth--;
}

int main(void) {
  struct stack s = {0};
  for (int i = 0; i < 200; i++)
    push(&s);
  for (int j = 0; j < 200; j++)
    pop(&s);
}
