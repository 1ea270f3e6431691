-module(counter).
-export([loop/1]).
%%% Three signs are plain code.
% % # A counter process
%%%BEGIN%%%
loop(Count) ->
    receive {next, From} -> From ! Count, loop(Count + 1) end.
%%%END%%%
