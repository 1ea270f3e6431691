REM: Prose.
REM:
REM {{{
code
REM }}}
