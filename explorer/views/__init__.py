"""One Viewer a pane. Views talk to each other only through the workspace."""
