/* What leaves one account arrives at the other. */
void reach_error(void);
int input(void);

int main(void) {
  int from = 1000;
  int to = 0;
  while (input()) {
    if (from >= 10) {
      from -= 10;
      to += 10;
    }
  }
  int fees = 0;
  for (int day = 0; day < 30; day++)
    fees += 2;
  if (from + to != 1000 || fees != 60)
    reach_error();
}
