"""Backups that restore into either database, under this release or any later one."""
