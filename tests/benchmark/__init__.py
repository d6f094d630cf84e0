"""The speed targets, measured on real servers: python -m tests.benchmark. See docs/performance.md."""
