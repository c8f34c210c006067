"""A function for each page. It takes a Visit, drives its session, and fills a template."""
