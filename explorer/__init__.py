"""Cliquescope's files, page and command line."""
