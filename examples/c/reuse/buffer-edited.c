/* A ring buffer's indices stay inside it. */
void reach_error(void);
int input(void);

int main(void) {
  int head = 0;
  int used = 0;
  while (input()) {
    if (used < 64) {
      input();
      used++;
      head = head == 63 ? 0 : head + 1;
    }
  }
  while (used > 0) {
    used--;
    head = head == 0 ? 63 : head - 1;
  }
  if (used != 0 || head < 0 || head > 63)
    reach_error();
}
