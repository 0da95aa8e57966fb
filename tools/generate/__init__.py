"""Seeded generators of programs, whose runs are compared between the engine's modes and with other implementations.

A file in rules/ describes a dialect's programs (rules.py). A seed expands it (expansion.py) into a tree (parts.py).
The tree's text is run in several ways (running.py), and if the outcomes differ (comparison.py) the tree is cut down
(shrinking.py).
"""
