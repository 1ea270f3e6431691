@echo off
REM REM # Where am I?
REM REM
REM REM `%\~dp0` is the folder of the script.
REM ---BEGIN---
echo %~dp0
REM ---END---
