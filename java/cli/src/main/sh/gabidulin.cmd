@echo off
rem Runs the gabidulin command from the jars in ..\lib. JAVA_HOME and JAVA_OPTS are honoured.
setlocal
set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto run
echo gabidulin: no java: install Java 17 or later, or set JAVA_HOME to where it is 1>&2
exit /b 2

:run
rem The JVM's own warnings must not mix with the results.
"%java%" -XX:-UsePerfData --enable-native-access=ALL-UNNAMED -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -Dpicocli.disable.closures=true %JAVA_OPTS% -cp "%~dp0..\lib\*" org.gabidulin.cli.Main %*
exit /b %errorlevel%
