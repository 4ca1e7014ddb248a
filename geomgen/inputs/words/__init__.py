"""The one reader of words: a tokenizer, and a grammar to which each family and each standard adds its vocabulary."""
