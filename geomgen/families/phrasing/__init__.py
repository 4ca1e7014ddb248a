"""What the families' wordings share: the draft of a part that a phrase asks for, and the words for bodies and teeth."""
