/* As many items are read as were written. */
void reach_error(void);
int input(void);

int main(void) {
  int size = input();
  if (size < 0)
    return 1;
  int written = 0;
  for (int i = 0; i != size; i++)
    written++;
  int left = written;
  for (int j = 0; j < size; j++)
    left--;
  if (left != 0)
    reach_error();
}
