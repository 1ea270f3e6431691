# # # A shell
# #
# # It has the tools that the build needs.
###BEGIN###
{ pkgs ? import <nixpkgs> { } }:
pkgs.mkShell { packages = [ pkgs.gnumake ]; }
###END###
