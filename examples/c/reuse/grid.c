/* Each row ends at the last column. */
void reach_error(void);
int input(void);

int main(void) {
  int row = 0;
  while (row < 100) {
    int column = 0;
    while (column < 80)
      column++;
    if (column != 80)
      reach_error();
    row++;
  }
  if (row != 100)
    reach_error();
}
