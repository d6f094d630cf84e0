"""Look-up pages: what the selection bulletins and the handbook give an engineer at the desk."""
