@echo off
rem Starts Fairflow. JAVA_HOME chooses the JDK, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "FAIRFLOW_JAVA=java"
if defined JAVA_HOME set "FAIRFLOW_JAVA=%JAVA_HOME%\bin\java"
"%FAIRFLOW_JAVA%" %JAVA_OPTS% -jar "%~dp0..\lib\fairflow.jar" %*
exit /b %ERRORLEVEL%
