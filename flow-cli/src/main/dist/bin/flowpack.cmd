@echo off
rem Starts Flowpack. FLOWPACK_JAVA_OPTS adds options for the JVM, such as -Xmx16g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=70 %FLOWPACK_JAVA_OPTS% -jar "%~dp0..\lib\flow-cli.jar" %*
exit /b %ERRORLEVEL%
