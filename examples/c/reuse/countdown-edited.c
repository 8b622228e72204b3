/* Two loops undo each other. */
void reach_error(void);
int input(void);

int main(void) {
  int n = 0;
  int mirror = 0;
  do {
    n++;
    mirror--;
  } while (n < 500);
  while (n > 0) {
    n--;
    mirror++;
  }
  if (mirror != 0)
    reach_error();
}
