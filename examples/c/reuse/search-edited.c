/* A search stops inside its bounds, and so does the way back. */
void reach_error(void);
int input(void);

int main(void) {
  int length = input();
  if (length < 1)
    return 1;
  int at = 0;
  while (input() && at < length)
    at++;
  int back = at;
  while (back > 0 && input())
    back--;
  if (back < 0 || back > at || at > length)
    reach_error();
}
