int main(void) {
  int i = 0;
  i++;
  i++;
  return i == 2 ? 0 : 1;
}
