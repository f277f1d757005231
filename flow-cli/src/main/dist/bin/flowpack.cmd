@echo off
rem Starts Flowpack. FLOWPACK_JAVA_OPTS adds options for the JVM, such as -Xmx16g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java does not start with two collectors.
set "GC=-XX:+UseParallelGC"
set FLOWPACK_JAVA_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC\>" >nul && set "GC="
rem Output is UTF-8, so the console takes that code page until the command ends.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "CODEPAGE=%%p"
chcp 65001 <nul >nul
"%JAVA%" %GC% -XX:MaxRAMPercentage=70 %FLOWPACK_JAVA_OPTS% -jar "%~dp0..\lib\flow-cli.jar" %*
set "STATUS=%ERRORLEVEL%"
if defined CODEPAGE chcp %CODEPAGE% <nul >nul
exit /b %STATUS%
