/* A price never ends up above the one on the label. Or does it? */
void reach_error(void);
unsigned short label(void);
int points(void);

int main(void) {
  unsigned short price = label();
  int discount = points() / 100;
  if (discount < 0 || discount > 5)
    discount = 0;
  unsigned short due = price - discount;
  if (due > price)
    reach_error();
}
