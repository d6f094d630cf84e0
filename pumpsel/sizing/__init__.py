"""The engineering, in plain Python: typed text → `Duty` → `size(duty, pumps)` → `Result`."""
