"""The catalog's words, headings and thesauri."""
