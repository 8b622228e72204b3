/* Stands in for java.exe. It writes its own path and its arguments to C:\call, in UTF-8 and each
   with a NUL after it, and exits with the number in JAVA_STATUS. */
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static void record(const wchar_t *text, FILE *call) {
  char bytes[4096];
  fwrite(bytes, 1, WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, sizeof bytes, NULL, NULL), call);
}

int wmain(int count, wchar_t **arguments) {
  wchar_t own[MAX_PATH];
  FILE *call = fopen("C:\\call", "wb");
  GetModuleFileNameW(NULL, own, MAX_PATH);
  record(own, call);
  for (int i = 1; i < count; i++) {
    record(arguments[i], call);
  }
  fclose(call);
  return getenv("JAVA_STATUS") ? atoi(getenv("JAVA_STATUS")) : 0;
}
