"""What catalogers and librarians have written about words, applied to a casual query."""
