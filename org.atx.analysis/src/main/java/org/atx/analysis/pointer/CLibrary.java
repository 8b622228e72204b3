package org.atx.analysis.pointer;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;

/**
 * What a function without a body does with pointers. Of one that is not listed, the worst is
 * assumed: it keeps all that it can reach, changes it, hands it back, and calls it.
 */
public enum CLibrary {
  /** Returns a new block or stream. */
  ALLOCATES(
      """
      malloc calloc aligned_alloc memalign valloc alloca strdup strndup wcsdup fopen fopen64 fdopen
      tmpfile tmpfile64 popen opendir fdopendir"""),
  /** Returns a new descriptor. */
  OPENS("open open64 openat creat dup socket epoll_create epoll_create1 eventfd mkstemp"),
  /** Returns a new block with the contents of its first argument. */
  REALLOCATES("realloc reallocarray"),
  FREES("free"),
  /** Copies what its second argument points to into the first, which it returns. */
  COPIES("memcpy memmove mempcpy"),
  /** Writes data through its first argument, into which a result points. */
  FILLS(
      """
      memset bzero explicit_bzero strcpy strncpy stpcpy strcat strncat sprintf snprintf vsprintf
      vsnprintf fgets strftime time gettimeofday mktime va_start va_copy va_end"""),
  /** Changes nothing, and returns a pointer into its first argument. */
  SEARCHES("strchr strrchr strstr strcasestr strpbrk memchr memrchr expect assume_aligned"),
  /** Stores a pointer into its first argument through its second. */
  PARSES("strtol strtoul strtoll strtoull strtod strtof strtold strtoimax strtoumax"),
  /** Writes data through any of its arguments. */
  SCANS("scanf fscanf sscanf stat fstat lstat pipe clock_gettime fgetpos frexp modf wait waitpid"),
  /** Brings in bytes, which may be those of a pointer. */
  RECEIVES("read pread recv fread"),
  /** Sends out bytes, which may be those of a pointer. */
  SENDS("write pwrite send fwrite"),
  /** Calls its last argument with pointers into its first two, and may reorder the first. */
  COMPARES("qsort bsearch"),
  /** Has its argument called when the program ends. */
  REGISTERS("atexit"),
  /**
   * Neither keeps nor changes a pointer. If it returns one, that is to the library's own memory.
   */
  READS(
      """
      strlen strnlen strcmp strncmp strcasecmp strncasecmp strcoll strspn strcspn memcmp atoi atol
      atoll atof printf fprintf dprintf vprintf vfprintf puts fputs putc fputc putchar getc fgetc
      getchar ungetc perror fflush fclose pclose closedir feof ferror clearerr fileno fseek fseeko
      ftell ftello rewind remove rename unlink access close lseek fsync ftruncate chmod chown utime
      utimes mkdir rmdir isatty getpid sleep usleep clock difftime rand srand random srandom abs
      labs llabs fabs floor ceil round sqrt pow exp log log2 log10 sin cos tan atan atan2 fmod ldexp
      isnan isinf isinf_sign isfinite signbit nan nanf inf inff huge_val tolower toupper isalnum
      isalpha isdigit islower isupper isspace isprint isxdigit getenv strerror localeconv localtime
      gmtime ctime asctime __errno_location __ctype_b_loc __ctype_tolower_loc __ctype_toupper_loc
      htons htonl ntohs ntohl bswap16 bswap32 bswap64 __bswap_16 __bswap_32 __bswap_64 clz clzl
      clzll ctz ctzl ctzll popcount popcountl popcountll prefetch exit _exit _Exit quick_exit abort
      trap unreachable __assert_fail __assert_rtn __assert __assert_perror_fail pthread_mutex_init
      pthread_mutex_destroy pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock"""),
  /** SV-COMP's {@code __VERIFIER_nondet_} functions, which only return any number. */
  CHOOSES(""),
  /** Returns only if its argument is not 0. */
  ASSUMES("__VERIFIER_assume"),
  /** Not known. */
  OTHER("");

  private static final Map<String, CLibrary> BY_NAME = new HashMap<>();

  static {
    for (CLibrary role : values()) {
      Pattern.compile("\\s+").splitAsStream(role.names).forEach(name -> BY_NAME.put(name, role));
    }
  }

  private final String names;

  CLibrary(String names) {
    this.names = names;
  }

  /** The role of the function that an edge calls without entering it. */
  public static CLibrary of(Edge edge) {
    return edge.link() instanceof Link.External
        ? named(edge.operation().value().operand(0).symbol())
        : OTHER;
  }

  /** The role of a function, if it has no body. */
  public static CLibrary named(String function) {
    return function.startsWith("__VERIFIER_nondet_")
            && !function.matches(".*(pointer|pchar|charp|memory)")
        ? CHOOSES
        : BY_NAME.getOrDefault(function.replace("__builtin_", ""), OTHER);
  }

  /** Whether the C library is not known to define it. */
  public boolean isDefinedByUser() {
    return this == OTHER || isOfVerifier();
  }

  /** Whether it is one of SV-COMP's, which change nothing. */
  public boolean isOfVerifier() {
    return this == CHOOSES || this == ASSUMES;
  }

  /** Whether its result is an object, or a descriptor, that did not exist before. */
  public boolean creates() {
    return this == ALLOCATES || this == OPENS || this == REALLOCATES;
  }

  /** Whether it ends the block that its first argument points to. */
  public boolean releases() {
    return this == FREES || this == REALLOCATES;
  }
}
