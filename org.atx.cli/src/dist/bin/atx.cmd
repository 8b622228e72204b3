@echo off
rem Runs atx. JAVA_HOME chooses the Java; JAVA_OPTS passes options to it.
setlocal
set "ATX_JAVA=java"
if defined JAVA_HOME set "ATX_JAVA=%JAVA_HOME%\bin\java"
"%ATX_JAVA%" %JAVA_OPTS% -jar "%~dp0..\lib\atx.jar" %*
if %ERRORLEVEL% neq 9009 exit /b %ERRORLEVEL%
echo atx: cannot find java; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b 2
