"""Measurements on public instances. Run each from the checkout: python -m benchmarks.NAME."""
