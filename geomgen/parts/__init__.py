"""Parts: checked, immutable inputs that tie dimensions, profiles and solids together."""
