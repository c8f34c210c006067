"""Measures the real session against judged topics, beside plain baselines."""
