"""HoloViews charts: data in, a chart out. Imported in workers, as HoloViews takes a second to load."""
