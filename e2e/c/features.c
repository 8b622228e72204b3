/* Prints the same with and without weaving. */
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX(a, b) ({ __typeof__(a) x_ = (a); __typeof__(b) y_ = (b); x_ > y_ ? x_ : y_; })
#define SHOW(e) printf("%s = %ld\n", #e, (long) (e))

struct point { int x, y; unsigned flag : 3; };
struct link { struct link *next; };
enum colour { RED, GREEN = 5, BLUE };
typedef int (*operation)(int, int);
_Static_assert(sizeof(int) >= 2, "int");
static int calls;
static jmp_buf escape;

static int next(void) { return ++calls; }
static int add(int a, int b) { return a + b; }
static int old(a, b) int a; char b; { return a - b; }
static operation choose(int which) { return which ? add : NULL; }
static int (*pick(int which))(int, int) { return choose(which); }
static struct point origin(void) { return (struct point){.y = next(), .x = 2}; }
static const char *name(int n) { if (n) return "one" "two"; return 0; }
static void nothing(void) { return (void) next(); }
static void leap(void) { longjmp(escape, 3); }
static int compare(const void *a, const void *b) { return *(const int *) a - *(const int *) b; }
static unsigned factorial(unsigned n) { return n < 2 ? 1 : n * factorial(n - 1); }

static int sum(int n, ...) {
  va_list arguments;
  int total = 0;
  va_start(arguments, n);
  while (n-- > 0)
    total += va_arg(arguments, int);
  va_end(arguments);
  return total;
}

static void copy(char *to, const char *from, int count) {
  int n = (count + 3) / 4;
  switch (count % 4) {
  case 0: do { *to++ = *from++;
  case 3:      *to++ = *from++;
  case 2:      *to++ = *from++;
  case 1:      *to++ = *from++;
          } while (--n > 0);
  }
}

static void control(void) {
  for (int i = 0, j = 9; i < j; i++, j--) {
    switch (i) {
    default: printf("default ");
    case RED: printf("red "); continue;
    case 2 ... 3: if (j == 7) break; printf("range ");
    }
    SHOW(i * j);
  }
  int k = 0;
again:
  if (++k < 3 && next() || !k) goto again;
  do { if (k == 4) continue; SHOW(k); } while (k++ < 5);
  for (;;) if (next() % 4 == 0) break;
  static void *const targets[] = {&&first, &&second};
  goto *targets[k & 1];
first:
  puts("first");
second:
  if (!setjmp(escape)) leap(); else puts("back");
}

static void declarations(int n) {
  struct { int a; } one = {next()}, two = {2};
  const int fixed = next() + 1;
  char text[] = "tab\t\"__extension__\" ü", buffer[16] = {0};
  int grid[2][2] = {{1, 2}, [1] = {[1] = next()}}, sized[n], *last = &sized[n - 1];
  struct link *cell = memset(malloc(sizeof *cell), 0, sizeof *cell);
  register unsigned char small = 255;
  static int kept = 4;
  typedef long wide;
  __auto_type guessed = 1.5;
  *last = kept++;
  small++;
  { int n = 50; SHOW(n); }
  copy(buffer, text, 7);
  printf("%d %d %d %s %s %d %d %d %g\n", one.a, two.a, fixed, text, buffer, grid[1][1], sized[n - 1], small, guessed);
  SHOW((wide) -n + sizeof(wide) + sizeof n + sizeof(sized) + offsetof(struct point, y) + _Alignof(int));
  cell->next = cell;
  SHOW((cell->next->next = NULL) == NULL);
  free(cell);
}

static void expressions(void) {
  struct point p = origin(), *q = &p;
  int a, b, list[] = {3, 1, 2}, *at = list;
  volatile int noisy = 1;
  _Atomic int shared = 0;
  double nan = NAN;
  bool truth = 7;
  a = b = next();
  a <<= 2, b |= 8;
  SHOW(a - -b + +a - (a - b) * ~b % 5);
  SHOW(q->flag = 9);
  SHOW(q->flag++);
  SHOW(--p.flag);
  SHOW(*at++ + 1);
  SHOW((*at)++);
  SHOW(noisy++ ?: 9);
  SHOW(shared += 2);
  SHOW(MAX(next(), 3));
  SHOW(origin().x);
  SHOW((a > b ? p : origin()).y);
  SHOW(a && next() || next());
  SHOW(!a ? 1 : b ? 2 : 3);
  SHOW((next(), next()));
  SHOW(pick(1)(2, 3) + (*add)(1, 1) + old(9, 2));
  SHOW(sum(3, 1, 2, 3) + factorial(5) + truth + BLUE + 'a' + 0x10u + 1e2);
  SHOW(isdigit('4') && !name(0) && strlen(name(1)) == 6);
  SHOW(_Generic(nan, double: 1, default: 2));
  a ? nothing() : (void) 0;
  b || next();
  if (nan < 1) puts("less"); else if (!(nan >= 1)) puts("unordered");
  if (__builtin_expect(isnan(nan), 0)) puts(__func__);
  qsort(list, 3, sizeof list[0], compare);
  errno = 0;
  assert(list[0] == 2 && errno == 0);
}

int main(void) {
  control();
  declarations(3);
  expressions();
  SHOW(calls);
}
