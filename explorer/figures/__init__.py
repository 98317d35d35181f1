"""Figures for print, by matplotlib and without a browser. They draw the same scenes as the page."""

FIGURE_FORMATS = ("png", "svg", "pdf")
