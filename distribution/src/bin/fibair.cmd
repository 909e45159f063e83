@echo off
rem Starts Fibair on Windows.
rem   JAVA_HOME    the Java to use; by default, the one on the PATH
rem   FIBAIR_OPTS  options for Java, such as -Xmx512m; JAVA_OPTS is read too
setlocal
for %%D in ("%~dp0..") do set "FIBAIR_HOME=%%~fD"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "JAVA=%JAVA:"=%"

rem The first line reads like: openjdk 17.0.15 2025-04-15. Java 8 has no such option.
set "RELEASE="
for /f "tokens=2 delims=.- " %%V in ('call "%JAVA%" --version 2^>nul') do if not defined RELEASE set "RELEASE=%%V"
if not defined RELEASE goto nojava
if %RELEASE% LSS 17 goto nojava

rem Fibair works without sun.misc.Unsafe, but a library tries it, of which Java 24 and 25 would warn.
set "FLAGS="
if %RELEASE% GEQ 24 if %RELEASE% LEQ 25 set "FLAGS=--sun-misc-unsafe-memory-access=allow"
rem Up to Java 25, Launcher is known to add the Vector API without the warning that this flag draws.
if %RELEASE% GTR 25 set "FLAGS=%FLAGS% --add-modules=jdk.incubator.vector"

"%JAVA%" "@%FIBAIR_HOME%\lib\jvm.options" %FLAGS% "-Dfibair.home=%FIBAIR_HOME%" %JAVA_OPTS% %FIBAIR_OPTS% -cp "%FIBAIR_HOME%\lib\*" org.fibair.runner.launcher.Launcher %*
exit /b %ERRORLEVEL%

:nojava
echo fibair: "%JAVA%" is no Java 17 or newer. Install a JDK, 25 for speed, or set JAVA_HOME. 1>&2
exit /b 1
