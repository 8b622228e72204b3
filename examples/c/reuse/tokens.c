/* A bucket never holds more than its size, nor less than nothing. */
void reach_error(void);
int input(void);

int main(void) {
  int size = input();
  if (size < 1)
    return 1;
  int tokens = size;
  while (input()) {
    if (tokens > 0)
      tokens--;
  }
  int refills = 0;
  while (tokens < size) {
    tokens++;
    refills++;
  }
  if (tokens != size || refills > size)
    reach_error();
}
