/* The one run that is guessed, if its transducer has a key. */
typedef unsigned long __atx_word;
extern unsigned long __VERIFIER_nondet_ulong(void);
struct __atx_run {
  struct __atx_run *next;
  int name;
};
__ATX_SHARED struct __atx_run __atx_guessed;
__ATX_SHARED __atx_word __atx_key[__ATX_PARTS];
__ATX_SHARED int __atx_rule; /* from 1 */
__ATX_SHARED int __atx_unstarted, __atx_gone;

static int __atx_same(const __atx_word *a, const __atx_word *b) {
  int i = 0;
  while (i < __ATX_PARTS && a[i] == b[i]) i++;
  return i == __ATX_PARTS;
}

static int __atx_is_new(struct __atx_run *run) { return run && __atx_state == __atx_unstarted; }
static struct __atx_run *__atx_first(int rule) { return rule + 1 == __atx_rule ? &__atx_guessed : 0; }

static struct __atx_run *__atx_find(int rule, const __atx_word *key, int opens) {
  int meant = !__atx_gone && __atx_same(key, __atx_key);
  return meant && (opens || __atx_state != __atx_unstarted) ? __atx_first(rule) : 0;
}

/* Where an address is used again, a run that has started is over, and any other may wait for a later use. */
static void __atx_reuse(__atx_word start, __atx_word size) {
  if (__atx_key[0] - start < size) __atx_gone = __atx_state != __atx_unstarted || __VERIFIER_nondet_int();
}

static void __atx_renew(int rule, __atx_word value) {
  if (rule + 1 == __atx_rule) __atx_reuse(value, 1);
}

/* The run may go on with the new value of its name. */
static struct __atx_run *__atx_follow(int rule, const __atx_word *old, const __atx_word *key,
                                      const char *moving) {
  if (rule + 1 != __atx_rule || !__atx_same(old, __atx_key) || !__atx_state ||
      moving[__atx_state - __atx_unstarted] != '1' || !__VERIFIER_nondet_int())
    return 0;
  for (int i = 0; i < __ATX_PARTS; i++) __atx_key[i] = key[i];
  __atx_gone = 0;
  return &__atx_guessed;
}

static void __atx_settle(int rule, const __atx_word *key) { (void) rule, (void) key; }
