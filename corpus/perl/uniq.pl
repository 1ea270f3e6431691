#!/usr/bin/perl
use strict;
# # # Unique lines
# # Unlike `uniq`, it needs no sorted input.
###BEGIN###
my %seen;
# # a comment that stays with its code
print grep { !$seen{$_}++ } <>;
###END###
