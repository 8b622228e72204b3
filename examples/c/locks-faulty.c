void lock(int *mutex), unlock(int *mutex);
int work(void);
static int m;

int main(void) {
  lock(&m);
  if (work() < 0)
    return 1;
  unlock(&m);
  return 0;
}
