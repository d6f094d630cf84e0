#!/usr/bin/env python3
"""The `pumpsel` command, in a checkout."""

from pumpsel.cli import main

if __name__ == "__main__":
    main()
