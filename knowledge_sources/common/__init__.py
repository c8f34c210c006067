"""What several sources use. No source lives here."""
