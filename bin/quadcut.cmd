@echo off
rem Runs Quadcut from an unpacked archive.
setlocal

set "QUADCUT_JAR="
for %%f in ("%~dp0..\lib\solver-cli-*.jar") do set "QUADCUT_JAR=%%~ff"
if not defined QUADCUT_JAR (
  echo quadcut: lib is missing; run "mvn package" and unpack the zip in solver-cli\target 1>&2
  exit /b 1
)

set "QUADCUT_JAVA=java"
if defined JAVA_HOME set "QUADCUT_JAVA=%JAVA_HOME:"=%\bin\java.exe"

"%QUADCUT_JAVA%" "@%~dp0jvm.options" %QUADCUT_JAVA_OPTS% -jar "%QUADCUT_JAR%" %*
exit /b %ERRORLEVEL%
