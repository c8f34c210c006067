"""Where a catalog is kept: its database, its index files, and the two record stores."""
