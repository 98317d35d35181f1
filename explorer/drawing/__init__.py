"""Workspace data to marks and rasters, for the screen and for export alike. Knows no Panel or Bokeh."""
