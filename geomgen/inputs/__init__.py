"""Values and tables as people type and save them."""
