"""Measures the real session against judged topics, beside two keyword baselines."""
