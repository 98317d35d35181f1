"""Cliquescope's files, page and command line."""

from explorer.api import read

__all__ = ["read"]
