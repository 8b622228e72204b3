/* What is acknowledged has been sent. */
void reach_error(void);
int input(void);

int main(void) {
  int sent = 0;
  int acknowledged = 0;
  while (sent < 1000) {
    int ready = input();
    if (ready && acknowledged < sent)
      acknowledged++;
    else
      sent++;
  }
  while (acknowledged < sent)
    acknowledged++;
  if (acknowledged != 1000)
    reach_error();
}
