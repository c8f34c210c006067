"""The words of headings, titles and call numbers. Knows nothing of storage."""
