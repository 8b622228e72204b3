/* Minutes and seconds agree with the ticks. */
void reach_error(void);
int input(void);

int main(void) {
  int minutes = 0;
  int ticks = 0;
  while (minutes < 90) {
    minutes++;
    ticks += 60;
  }
  int hours = 0;
  while (hours != 24) {
    hours++;
    ticks += 3600;
  }
  if (ticks != 91800)
    reach_error();
}
