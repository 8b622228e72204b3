/* Each packet is either kept or dropped. */
void reach_error(void);
int input(void);

int main(void) {
  int seen = 0;
  int kept = 0;
  int dropped = 0;
  while (seen < 4096) {
    if (input())
      kept++;
    else
      dropped++;
    seen++;
  }
  for (int wait = input(); wait > 0; wait--)
    input();
  int sent = 0;
  while (sent < kept)
    sent++;
  if (sent + dropped != 4096)
    reach_error();
}
