"""Each page is a function from the workbench and a request's fields to a response."""
