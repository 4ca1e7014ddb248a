"""The pieces that the tabs are laid out with."""
