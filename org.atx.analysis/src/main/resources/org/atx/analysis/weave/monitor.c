/* The runs of each transducer with a key, in a treap by that key, and in a list. */
typedef __UINTPTR_TYPE__ __atx_word;
#define __ATX_LOCAL static __attribute__((unused))
#ifdef __APPLE__
extern __SIZE_TYPE__ __atx_size(void *) __asm__("_malloc_size");
#else
extern __SIZE_TYPE__ __atx_size(void *) __asm__("malloc_usable_size");
#endif

struct __atx_run {
  __atx_word key[__ATX_PARTS];
  __atx_word extent; /* of a freed block: each pointer into it means this run */
  struct __atx_run *left, *right, *next, **link;
  unsigned rank;
  int name;
  char in[__ATX_CONTROLS]; /* in[0] says that it has not started */
};
__ATX_SHARED struct __atx_run *__atx_root[__ATX_RULES], *__atx_list[__ATX_RULES], __atx_moved;
__ATX_SHARED unsigned __atx_seed;

__ATX_LOCAL int __atx_compare(const __atx_word *a, const __atx_word *b) {
  for (int i = 0; i < __ATX_PARTS; i++)
    if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

__ATX_LOCAL int __atx_same(const __atx_word *a, const __atx_word *b) { return !__atx_compare(a, b); }
__ATX_LOCAL int __atx_is_new(struct __atx_run *run) { return run->in[0]; }
__ATX_LOCAL struct __atx_run *__atx_first(int rule) { return __atx_list[rule]; }

/* Parts a tree into the runs before a key, and the others. */
__ATX_LOCAL void __atx_split(struct __atx_run *tree, const __atx_word *key, struct __atx_run **low,
                             struct __atx_run **high) {
  while (tree) {
    if (__atx_compare(tree->key, key) < 0) *low = tree, low = &tree->right, tree = tree->right;
    else *high = tree, high = &tree->left, tree = tree->left;
  }
  *low = *high = 0;
}

__ATX_LOCAL struct __atx_run *__atx_merge(struct __atx_run *low, struct __atx_run *high) {
  if (!low || !high) return low ? low : high;
  if (low->rank > high->rank) return low->right = __atx_merge(low->right, high), low;
  return high->left = __atx_merge(low, high->left), high;
}

/* The run of a key. If it has none, a new one if that is wanted, or else null. */
__ATX_LOCAL struct __atx_run *__atx_find(int rule, const __atx_word *key, int opens) {
  struct __atx_run *run = 0, *low, *high;
  for (struct __atx_run *at = __atx_root[rule]; at;) {
    if (__atx_compare(at->key, key) <= 0) run = at, at = at->right;
    else at = at->left;
  }
  if (run && (__atx_same(run->key, key) || key[0] - run->key[0] < run->extent)) return run;
  if (!opens) return 0;
  if (!(run = __builtin_calloc(1, sizeof *run))) __builtin_abort();
  __builtin_memcpy(run->key, key, sizeof run->key);
  run->rank = __atx_seed = __atx_seed * 1664525u + 1013904223u;
  run->in[0] = 1;
  if ((run->next = __atx_list[rule])) run->next->link = &run->next;
  *(run->link = &__atx_list[rule]) = run;
  __atx_split(__atx_root[rule], key, &low, &high);
  __atx_root[rule] = __atx_merge(__atx_merge(low, run), high);
  return run;
}

__ATX_LOCAL void __atx_discard(struct __atx_run *run) {
  if (!run) return;
  __atx_discard(run->left);
  __atx_discard(run->right);
  if ((*run->link = run->next)) run->next->link = run->link;
  __builtin_free(run);
}

/* No key means these runs any more. They stay in the list if an edge without a key can move them. */
__ATX_LOCAL void __atx_retire(int rule, __atx_word start, __atx_word size) {
  __atx_word from[__ATX_PARTS] = {start}, to[__ATX_PARTS] = {start + size};
  struct __atx_run *low, *gone, *high;
  if (to[0] <= from[0]) return;
  __atx_split(__atx_root[rule], from, &low, &gone);
  __atx_split(gone, to, &gone, &high);
  __atx_root[rule] = __atx_merge(low, high);
  if (__atx_alert[rule] == '0') __atx_discard(gone);
}

/* A call has made a new object, or a new descriptor, with this value. */
__ATX_LOCAL void __atx_renew(int rule, __atx_word value) { __atx_retire(rule, value, 1); }

/* Some memory will hold other objects. */
__ATX_LOCAL void __atx_reuse(__atx_word start, __atx_word size) {
  for (int rule = 0; rule < __ATX_RULES; rule++) __atx_retire(rule, start, size);
}

/* Those states of an old value's run that an assignment moves, as a run of their own. */
__ATX_LOCAL struct __atx_run *__atx_follow(int rule, const __atx_word *old, const __atx_word *key,
                                           const char *moving) {
  struct __atx_run *run = __atx_find(rule, old, 0);
  int any = 0;
  __builtin_memset(&__atx_moved, 0, sizeof __atx_moved);
  for (int i = 0; run && moving[i]; i++)
    if (moving[i] == '1' && run->in[i]) any = __atx_moved.in[i] = 1, run->in[i] = !__atx_same(old, key);
  return any ? &__atx_moved : 0;
}

/* Adds the states that those have led to to the run of the new value. */
__ATX_LOCAL void __atx_settle(int rule, const __atx_word *key) {
  for (int i = 1; i < __ATX_CONTROLS; i++) {
    struct __atx_run *run = __atx_moved.in[i] ? __atx_find(rule, key, 1) : 0;
    if (run) run->in[0] = 0, run->in[i] = 1, run->name = __atx_moved.name;
  }
}

/* Frees a block. One that has a run waits in a queue first, so that its address stays its own. */
enum { __ATX_MOST_BLOCKS = 1 << 16, __ATX_MOST_BYTES = 1 << 26 };
__ATX_SHARED void *__atx_queue[__ATX_MOST_BLOCKS];
__ATX_SHARED __atx_word __atx_head, __atx_count, __atx_bytes;
__ATX_LOCAL void __atx_free(void *block) {
  __atx_word key[__ATX_PARTS] = {(__atx_word) block}, size = 0;
  if (!block) return;
  for (int rule = 0; rule < __ATX_RULES; rule++) {
    struct __atx_run *run = __atx_find(rule, key, 0);
    if (run && run->extent && !size) return;
    if (run) run->extent = size = __atx_size(block);
  }
  if (!size) {
    __atx_reuse(key[0], __atx_size(block));
    __builtin_free(block);
    return;
  }
  __atx_bytes += size;
  while (__atx_count == __ATX_MOST_BLOCKS || (__atx_count && __atx_bytes > __ATX_MOST_BYTES)) {
    void *oldest = __atx_queue[__atx_head++ % __ATX_MOST_BLOCKS];
    __atx_count--;
    __atx_bytes -= __atx_size(oldest);
    __atx_reuse((__atx_word) oldest, __atx_size(oldest));
    __builtin_free(oldest);
  }
  __atx_queue[(__atx_head + __atx_count++) % __ATX_MOST_BLOCKS] = block;
}

/* Always moves a block. The caller steps its run, and then calls __atx_release. */
__ATX_SHARED void *__atx_left;
__ATX_LOCAL void *__atx_realloc(void *block, __SIZE_TYPE__ size) {
  void *moved = block && !size ? 0 : __builtin_malloc(size);
  __SIZE_TYPE__ old = block ? __atx_size(block) : 0;
  if (moved && block) __builtin_memcpy(moved, block, old < size ? old : size);
  __atx_left = moved || !size ? block : 0;
  return moved;
}

__ATX_LOCAL void __atx_release(void) { __atx_free(__atx_left); }
