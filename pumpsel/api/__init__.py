"""The HTTP API, version 1. Add to it freely; never rename or remove."""
