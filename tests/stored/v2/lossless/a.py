#!/usr/bin/env python3
class A:
    # # Indented prose.
    ###BEGIN###
    x = 1
    ###END###
