/* However many users an object gets, each lets go of it once. */
void retain(int *object), release(int *object);
int input(void);

static int shared;

int main(void) {
  int users = input();
  for (int i = 0; i < users; i++)
    retain(&shared);
  for (int i = 0; i < users; i++)
    release(&shared);
}
