"""One module for each tab of the page, and the state that they share."""
