int main(void) {
  int i = 0;
  i++;
  i++;
  i++;
  int half = i / 2;
  return half;
}
