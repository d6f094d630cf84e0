"""What the recommendation and the quote print, as texts and rows for their templates."""
