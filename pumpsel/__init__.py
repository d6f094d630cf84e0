"""Pumpsel: size and quote pumps."""

__version__ = "0.1.0"
