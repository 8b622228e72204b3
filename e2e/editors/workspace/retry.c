void lock(void), unlock(void);
int busy(void);

int main(void) {
  lock();
  if (busy())
    lock();
  unlock();
}
