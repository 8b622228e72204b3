@echo off
rem Runs atx. JAVA_HOME chooses the Java; JAVA_OPTS passes options to it.
rem It has no blocks in brackets, which a path such as "Program Files (x86)" would end early.
setlocal EnableExtensions DisableDelayedExpansion
if defined JAVA_HOME goto home

rem A plain "java" would also be looked for in the current folder.
for %%j in (java.exe) do set "ATX_JAVA=%%~$PATH:j"
if defined ATX_JAVA goto run
>&2 echo atx: cannot find java; install Java 17 or newer, or set JAVA_HOME
exit /b 2

:home
set "ATX_JAVA_HOME=%JAVA_HOME:"=%"
set "ATX_JAVA=%ATX_JAVA_HOME%\bin\java.exe"
if exist "%ATX_JAVA%" goto run
>&2 echo atx: cannot find java in "%ATX_JAVA_HOME%"; install Java 17 or newer, or set JAVA_HOME
exit /b 2

:run
"%ATX_JAVA%" %JAVA_OPTS% -jar "%~dp0..\lib\atx.jar" %*
exit /b %ERRORLEVEL%
