"""Pumpsel: size and quote pumps."""
