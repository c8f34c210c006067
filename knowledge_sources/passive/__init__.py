"""Sources that never post: the others consult them through the desk."""
