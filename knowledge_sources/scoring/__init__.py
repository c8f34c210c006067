"""The arithmetic that the retriever and the scorers share."""
