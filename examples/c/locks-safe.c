void lock(int *mutex), unlock(int *mutex);
int trylock(int *mutex), wanted(void);
static int m;

int main(void) {
  if (trylock(&m))
    unlock(&m);
  int guarded = wanted();
  if (guarded)
    lock(&m);
  wanted();
  if (guarded)
    unlock(&m);
  return 0;
}
