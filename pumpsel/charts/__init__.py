"""Charts and the piping sketch: laid out here, drawn as SVG by templates, the same on page and PDF."""
