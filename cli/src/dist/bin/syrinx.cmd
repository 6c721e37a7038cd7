@echo off
rem Runs Syrinx on Windows. JAVA_HOME, SYRINX_JAVA_OPTS and SYRINX_CLASSPATH work as they do for bin/syrinx.
setlocal
for %%F in ("%~dp0..") do set "ROOT=%%~fF"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%ROOT%\lib\*"
if defined SYRINX_CLASSPATH set "JARS=%JARS%;%SYRINX_CLASSPATH%"
"%JAVA%" "@%ROOT%\lib\jvm.options" %JAVA_OPTS% %SYRINX_JAVA_OPTS% "-Dsyrinx.plugins=%ROOT%\plugins" -cp "%JARS%" dev.syrinx.cli.Main %*
exit /b %ERRORLEVEL%
