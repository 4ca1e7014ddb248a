"""The tasks that worker processes run for the page. Nothing here imports NiceGUI, and all results can be pickled."""
