/* A request is sent again only while the connection is open. */
void reach_error(void);
int input(void);

int main(void) {
  int mode = input();
  int open = mode > 2;
  int tries = 0;
  for (;;) {
    if (tries >= 50)
      break;
    if (mode > 2 && !open)
      reach_error();
    tries++;
  }
  int pauses = 0;
  while (pauses < tries)
    pauses++;
  if (pauses != 50)
    reach_error();
}
