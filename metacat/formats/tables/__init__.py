"""Spreadsheets of records: CSV, its relatives, and Excel workbooks."""
